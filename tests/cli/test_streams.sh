# Standard streams that are closed or no longer read, and signals.
. tests/cli/common.sh

# ends STATUS ARGUMENTS...: as `exits`, with the caller's streams.
ends() {
    local status=0
    "$CATBENCH" "${@:2}" || status=$?
    echo "$status" >status
    [ "$status" = "$1" ]
}

# Opens descriptor 4 on a pipe whose reader has left.
deserted_pipe() { mkfifo pipe && exec 3<>pipe 4>pipe 3<&-; }

test_no_file_takes_the_place_of_a_closed_stream() {
    sweep='bench accuracy --cases linear-wave --schemes cat2 --n 16 --samples 6 --cfl 1.01'
    ends 0 $sweep --out quiet >out 2>&-
    ends 1 $sweep --out mute <&- >&- 2>&-
    for folder in quiet mute; do
        same "$(wc -l <$folder/results.tsv) $(column $folder status)" '3 ok' && has $folder/accuracy-linear-wave.svg '</svg>'
    done
    ends 0 run linear-wave --plot u.svg <&- >out 2>&-
    has u.svg '</svg>'
}

test_a_closed_standard_output_fails_every_command() {
    mkdir r && head -3 "$ROOT/tests/data/format-1/results.tsv" >r/results.tsv
    for command in --version 'run --help' list machine 'run linear-wave --output u.tsv' 'converge linear-wave' 'report r' 'compare r r'; do
        ends 1 $command >&- 2>err
        has err 'cannot write the standard output: Bad file descriptor'
    done
    is -s u.tsv && is -s r/index.html
}

test_a_reader_that_leaves_costs_no_file() {
    deserted_pipe
    ends 141 run linear-wave --times "$(seq -s , 0.01 0.01 0.4)" --output u.tsv >&4 2>err
    is -s u-40.tsv && is ! -s err
    ends 141 run linear-wave --output /dev/stdout --plot u.svg >&4 2>err
    has u.svg '</svg>' && is ! -s err
    ends 0 run linear-wave --cfl 1.01 --output warned.tsv >out 2>&4
    is -s warned.tsv
    ends 1 run euler-toro-3 --scheme cat4,gcat4 --output rest.tsv >&4 2>&4
    is -s rest-gcat4.tsv
}

test_a_run_with_no_file_stops_when_its_reader_has_left() {
    deserted_pipe
    ends 1 run euler-toro-3 --scheme cat4,cat6 >&4 2>err
    has err 'cat4 ' && lacks err 'cat6 '
}

# interrupt SIGNAL PATTERN ARGUMENTS...: sends the signal while a file that matches the pattern exists.
interrupt() {
    local status=0
    env --default-signal "$CATBENCH" "${@:3}" >out 2>err &
    until compgen -G "$2" >/dev/null; do kill -0 $! || fail "$2 never existed"; done
    kill -s "$1" $!
    wait $! 2>/dev/null || status=$?
    same "$(kill -l $status)" "$1"
}

test_an_interruption_leaves_no_temporary_file() {
    mkdir bin tmp && printf '#!/bin/sh\n[ "$3" = exit ] || exec sleep 60\n' >bin/gnuplot && chmod +x bin/gnuplot
    echo earlier >u.tsv
    for signal in INT TERM HUP; do
        interrupt $signal '.catbench-*' run linear-wave --n 1000000 --steps 1 --threads 2 --output u.tsv
        PATH=$PWD/bin:$PATH TMPDIR=$PWD/tmp interrupt $signal 'tmp/*/solution.gp' run linear-wave --plot u.svg
        same "$(cat u.tsv) $(ls -A . tmp | xargs)" 'earlier .: bin err out tmp u.tsv tmp:'
    done
    PATH=$PWD/bin:$PATH interrupt TERM 'r/*.gp' bench accuracy $SMALL --out r
    has err 'the finished points are saved' && same "$(column r point | wc -l)" 4
}

test_a_failed_write_leaves_no_temporary_file() {
    mkdir tmp
    (ulimit -f 1 && TMPDIR=$PWD/tmp exits 1 run linear-wave --plot u.svg)
    has err 'cannot write' && same "$(ls -A tmp)" ''
}

run_tests
