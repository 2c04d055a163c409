# `report --add`, and the notes that say why rows are kept apart.
. tests/cli/common.sh

# folder NAME [CASE SETTINGS THREADS CASE_ID CFL TARGET]: cat4 reaches 1e-4 in 4 s.
folder() {
    mkdir "$1"
    {
        echo study case scheme n threads status steps seconds ns_per_update ns_low ns_high error_l1 settings case_id cfl target_error
        for point in '10 1 1e-2' '20 4 1e-4' '40 16 1e-6'; do
            read -r n seconds error <<<"$point"
            [ -z "${7:-}" ] || [ "$7" = "$error" ] || continue
            echo accuracy "${2:-wave}" cat4 "$n" "${4:-1}" ok 1 "$seconds" 1 1 1 "$error" "${3:-default}" "${5:-none}" "${6:-0.9}" "${7:-NaN}"
        done
    } | tr ' ' '\t' >"$1/results.tsv"
}

rows() { printf '%s\n' "case,scheme,n,seconds,error_l1${MORE:-}" "$@" >mine.csv; }
mine() { rows wave,dg,10,0.25,2e-2 wave,dg,20,1.125,1e-4 wave,dg,1024,4.5,5e-7; }
points() { sed -n '/not measured here/,/^$/p' "$1" | grep '^[0-9]' | cut -f 1-3 | xargs; }
POINTS='10 0.02 0.25 20 0.0001 1.125 1024 5e-07 4.5'

test_points_join_both_figures_and_the_ranking() {
    folder r && mine && cp r/results.tsv before && ok report r --add mine.csv && cmp before r/results.tsv
    for figure in answer-accuracy accuracy-wave convergence-wave; do
        same "$(points r/$figure.dat)" "$POINTS" && has r/$figure.svg 'dg (not measured here)'
    done
    has out 'soonest by dg (not measured here)' && has out 'On wave, --add gave 3 points' && lacks out 'kept apart'
    has r/index.html '<td>1e-04</td><td>dg (not measured here)</td>'
    ok report r --add mine.csv --out copy && lacks copy/results.tsv dg && has copy/index.html 'not measured here'
    ok report r && lacks r/index.html 'not measured here'
}

test_a_namesake_of_our_scheme_is_its_own_curve() {
    folder r && rows wave,cat4,20,9,1e-3 && mv mine.csv other.csv && mine && ok report r --add mine.csv --add other.csv
    same "$(grep '^# \[' r/accuracy-wave.dat | xargs)" '# [cat4] # [cat4 (not measured here)] # [dg (not measured here)]'
}

test_points_join_the_ranking_of_a_search() {
    folder r wave default 1 none 0.9 1e-4 && mine && ok report r --add mine.csv
    has out 'the best CAT scheme, cat4, takes 3.56 times' && has r/index.html '<td>0.0001</td><td>dg (not measured here)</td>'
}

test_the_file_is_read_as_people_save_it() {
    folder r cases/wave.ini
    printf 'sep=;\r\nMy runs, in May;;\r\n\r\nError L1;Seconds;N;Scheme;CASE;note\r\n2.0E-02;0,25;10;dg;Wave;\r\n;;;;;\r\n' >sheet
    printf '1,0D-04;1,125;20,0;DG;wave.ini;"a; b"\r\n5e-7;4,5;1.024;Dg;WAVE;' >>sheet
    (printf '\377\376' && iconv -t UTF-16LE sheet) >mine.csv
    ok report r --add mine.csv && same "$(points r/convergence-wave-ini.dat)" "$POINTS"
    rows $'wave,dg,1\302\240024,1,1' && ok report r --add mine.csv && same "$(points r/convergence-wave-ini.dat)" '1024 1 1'
}

test_a_row_that_fits_no_figure_is_refused_with_its_line() {
    folder r && printf 'cost\tdam\tcat4\t9\t1\tok\t1\t1\t1\t1\t1\t1\tdefault\tnone\t1\tNaN\n' >>r/results.tsv
    while IFS='|' read -r row reason; do
        rows wave,dg,10,0.5,1e-3 "$row" && refused "$reason" report r --add mine.csv --out new && has err mine.csv:3:
    done <<'END'
wav,dg,20,1,1|no case 'wav' (did you mean 'wave'?)
dam,dg,20,1,1|no run of 'dam' with an error in the accuracy study
wave,dg,20,1,0|error_l1, '0', is not positive
wave,dg,20,NaN,1|seconds, 'NaN', is not a finite number
wave,dg,20,"1,250",1|is ambiguous
wave,dg,2.5,1,1|is not a count
wave,dg,20x20,1,1|its grid is 2D
wave,,20,1,1|scheme is missing
wave,dg,20,1|fewer cells
wave,DG,10,1,1|repeats the case, scheme and n of mine.csv:2
END
    rows && refused 'no row follows' report r --add mine.csv
    echo case,scheme,n,time,error_l1 >mine.csv && refused "mine.csv:1: the header has no column 'seconds'" report r --add mine.csv
    refused 'cannot read' report r --add nothing.csv
    same "$(ls -A r)" results.tsv && is ! -e new
}

test_blanks_a_commented_header_and_other_names_are_read() {
    folder r && mine
    sed '1s/^/My runs\n# /; s/,/   /g' mine.csv >mine.dat && ok report r --add mine.dat
    same "$(points r/convergence-wave.dat)" "$POINTS"
    sed -i '1s/seconds/wall/' mine.csv && refused 'it has case, scheme, n, wall, error_l1' report r --add mine.csv
    ok report r --add mine.csv:seconds=wall && same "$(points r/convergence-wave.dat)" "$POINTS"
    local numbered=bare.csv:error_l1=1,case=2,scheme=3,n=4,seconds=5
    printf '%s\n' 1,wave,dg,10,1 1,wave 1,wave,dg,20,1 1,wave,dg,40,1 >bare.csv && refused bare.csv:2: report r --add $numbered
    sed -i '2d; 1s/1/#REF!/' bare.csv && refused bare.csv:1: report r --add $numbered
}

test_an_error_of_a_spreadsheet_is_refused_in_any_column() {
    folder r
    for cell in '#DIV/0!' '#VALUE!' '#REF!' '#NAME?' '#NULL!' '#N/A' '#SPILL!' '#WERT!' '#NV' '"#NUM!"' '#####' Err:502; do
        for row in "$cell,wave,dg,20,1" "1,wave,$cell,20,1"; do
            printf '%s\n' error_l1,case,scheme,n,seconds 1,wave,dg,10,1 "$row" 1,wave,dg,40,1 >mine.csv
            refused 'is an error of a spreadsheet' report r --add mine.csv && has err mine.csv:3:
        done
    done
    rows wave,dg,10,1,1 '#wave,dg,20,1,1' '#TODO!' '#####' && ok report r --add mine.csv
    same "$(points r/convergence-wave.dat)" '10 1 1'
}

test_optional_columns_choose_among_figures() {
    folder a && folder b wave g=2 && folder c wave g=3 && folder d wave default 2
    mine && ok report a b d --add mine.csv --out plain && has out 'On wave, --add'
    ok report b --add mine.csv && has out 'On wave (g=2), --add'
    refused 'mine.csv:2: the row fits several figures' report b c --add mine.csv && has err 'settings g=3'
    MORE=,settings,threads rows wave,dg,10,1,1,g=2, wave,dg,20,1,1,,2 && ok report a b d --add mine.csv --out chosen
    same "$(points chosen/accuracy-wave_2.dat), $(points chosen/accuracy-wave-with-2-threads.dat)" '10 1 1, 20 1 1'
    lacks chosen/accuracy-wave.dat dg
    refused 'mine.csv:3: the row fits no figure: none has its threads' report b --add mine.csv
}

test_a_scheme_name_stays_text() {
    folder r && rows 'wave,"<b>`touch hit` ""@x_1",10,1,1' && ok report r --add mine.csv
    has r/index.html '&lt;b&gt;`touch hit`' && has r/accuracy-wave.svg '`touch hit`' && lacks r/index.html '<b>'
    same "$(find . -name hit)" ''
}

test_report_says_why_rows_are_apart() {
    folder a
    apart() { rm -rf b both && folder b "${@:2}" && ok report a b --out both && has out "$1" && has both/index.html "$1"; }
    apart 'their settings differ: default, g=2' wave g=2
    apart 'their threads differ: 1, 2' wave default 2
    apart 'their case files (case_id) differ' wave default 1 c1234
    apart 'rows of cat4 on wave are kept apart, since their cfl differs' wave default 1 none 0.5
    apart 'rows of ./wave and of wave are kept apart' ./wave
    printf 'key\tvalue\ncpu\tOne\n' >a/machine.tsv && apart 'no machine.tsv shows them to be the same'
    printf 'key\tvalue\ncpu\tTwo\n' >b/machine.tsv && mine && ok report a b --add mine.csv --out two
    has out 'these facts differ: cpu.' && same "$(grep -l 'not measured here' two/*convergence-wave.dat | wc -l)" 2
}

run_tests
