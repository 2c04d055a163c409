# `report` and `compare`, on a folder of the first format version.
. tests/cli/common.sh

copy() { cp -r "$ROOT/tests/data/format-1" "$1"; }
only_accuracy() { copy "$1"; sed -i '/^cost\|^overhead\|^scaling/d' "$1/results.tsv"; }

# scale FOLDER SCHEME FACTOR
scale() {
    awk -F '\t' -v OFS='\t' -v scheme="$2" -v factor="$3" '$3 == scheme { for (k = 8; k <= 11; k++) $k *= factor } 1' "$1/results.tsv" >scaled
    mv scaled "$1/results.tsv"
}

test_format_1_opens_whole() {
    copy r
    ok report r && lacks out incomplete && cmp r/results.tsv "$ROOT/tests/data/format-1/results.tsv"
    for kind in cost-order cost-size roofline overhead scaling accuracy convergence; do has r/$kind-linear-wave.svg '</svg>'; done
}

test_the_reference_run_opens() { cp -r "$ROOT/results/reference" r; ok compare r r && has out ' 0 significant'; }

test_windows_and_spreadsheets_change_nothing() {
    only_accuracy r
    ok report r && mv out expected
    cp r/results.tsv clean
    (printf '\377\376' && sed 's/$/\r/' clean | iconv -t UTF-16LE) >r/results.tsv
    ok report r && cmp out expected
    (printf '\357\273\277' && awk -F '\t' '{ for (k = NF; k; k--) printf "\"%s\"\t", $k; print "\"more\"\r\n\t\t\r" }' clean) >r/results.tsv
    ok report r && cmp out expected
}

test_damage_is_named() {
    only_accuracy r
    cp r/results.tsv clean
    head -c -5 clean >r/results.tsv
    ok report r && has err torn
    sed '1s/format 1/format 2/' clean >r/results.tsv
    refused 'newer catbench' report r && refused 'newer catbench' compare r r
    sed '4s/\./,/' clean >r/results.tsv
    refused 'results.tsv:4: seconds' report r
    refused 'cannot read' report nowhere
}

test_without_a_working_gnuplot_earlier_figures_stay() {
    only_accuracy r && PATH=/no/such/folder exits 1 report r
    has err 'gnuplot is not installed' && has r/index.html 'not drawn' && is -s r/accuracy-linear-wave.gp
    ok report r && cp -r r before && mkdir bin
    for failure in 'exit 1' 'echo "<svg"' 'exit 127'; do
        printf '#!/bin/sh\n%s\n' "$failure" >bin/gnuplot && chmod +x bin/gnuplot
        PATH=$PWD/bin exits 1 report r
        diff -r -x index.html before r && has r/index.html 'an earlier drawing'
        same "$(grep '<img' r/index.html)" "$(grep '<img' before/index.html)"
    done
}

test_what_an_earlier_report_left_is_named() {
    only_accuracy r && echo mine >r/notes.tex
    ok report r --tables latex --formats pdf && lacks err stale
    ok report r --schemes cat2
    for name in fastest-linear-wave.tex accuracy-linear-wave.pdf; do has err $name && has r/index.html $name && is -s r/$name; done
    lacks err notes.tex && lacks err accuracy-linear-wave.svg
}

test_each_size_meets_its_own_baseline() {
    mkdir r
    {
        echo study case scheme n threads status steps seconds ns_per_update ns_low ns_high error_l1 baseline ratio
        for n in 10 20 30; do echo overhead a cat4 $n 1 ok 1 1 1 1 1 $n none NaN; done
        for n in 20 30 40; do echo overhead a acat4 $n 1 ok 1 1 2 2 2 1 cat4 2; done
    } | tr ' ' '\t' >r/results.tsv
    ok report r && same "$(awk '/^4/ { print $6 }' r/answer-overhead.dat | xargs)" '20 30 NaN'
    same "$(cd r && echo overhead-*.gp | tr ' ' '\n' | LC_ALL=C sort | xargs)" 'overhead-a.gp overhead-a_2.gp overhead-a_3.gp overhead-a_4.gp'
}

test_the_overhead_quotes_a_kept_order_and_the_time_to_the_same_error() {
    mkdir r
    tr ' ' '\t' >r/results.tsv <<END
study case scheme n threads status steps seconds ns_per_update ns_low ns_high error_l1 baseline ratio share_order_1 share_order_4
overhead a acat4 99 1 ok 1 1 1 1 1 1 cat4 0.74 0.4 0.6
overhead b acat4 99 1 ok 1 1 1 1 1 1 cat4 1.25 0 1
END
    answers() { PATH=/no/gnuplot/to/wait/for exits 1 report r && grep -F -- "$1" out >line || fail "no '$1'"; }
    answers 'a step of acat4 costs 1.25 times one of cat4 on b at n = 99.' && has out 'needs the accuracy study'
    lacks r/answer-overhead.dat 0.74
    printf 'accuracy %s 1 ok 1 %s 1 1 1 %s none NaN NaN NaN\n' 'a cat4 10' 1 0.1 'a acat4 10' 50 0.2 \
        'b cat4 10' 1 1 'b cat4 40' 16 0.01 'b acat4 20' 6 0.1 'b acat4 80' 99 0.001 | tr ' ' '\t' >>r/results.tsv
    answers 'acat4 takes 1.50 times as long as cat4 on b' && has line 'and over 50.0 times on a.'
}

test_a_race_that_cat_wins_names_its_rival() {
    mkdir r
    {
        echo study case scheme n threads status steps seconds ns_per_update ns_low ns_high error_l1
        printf 'accuracy a %s 1 ok 1 %s 1 1 1 %s\n' 'gmcat6 10' 1 1 'gmcat6 20' 4 0.1 'muscl2 10' 2 1 'muscl2 20' 8 0.1
    } | tr ' ' '\t' >r/results.tsv
    PATH=/no/gnuplot/to/wait/for exits 1 report r && has out 'the best non-CAT scheme, muscl2, takes 2.00 times as long'
}

test_the_reference_keeps_its_tables_and_the_figures_of_the_manual() {
    mkdir -p docs sweep results/reference
    touch sweep/{results,machine}.tsv sweep/{a,b,c}.{svg,dat,gp} sweep/index.html results/reference/old.svg
    echo '![a](results/reference/a.svg)' >README.md && echo '![b](../results/reference/b.svg)' >docs/page.md
    sh "$ROOT/tools/keep_reference.sh" sweep
    kept='a.dat a.gp a.svg b.dat b.gp b.svg machine.tsv results.tsv'
    same "$(ls results/reference | xargs)" "$kept"
    rm sweep/b.gp && if sh "$ROOT/tools/keep_reference.sh" sweep 2>err; then fail 'a missing script passed'; fi
    same "$(ls results/reference | xargs)" "$kept"
}

test_machines_stay_apart() {
    only_accuracy a
    only_accuracy b
    sed -i 's/^cpu\t[^\t]*/cpu\tAnother CPU/' b/machine.tsv
    ok report a b --out both && has out 'Another CPU'
    same "$(column both machine | sort -u | wc -l) $(ls both/*accuracy-linear-wave.svg | wc -l)" '2 2'
    ok report both && same "$(ls both/*accuracy-linear-wave.svg | wc -l)" 2
    refused 'never overwritten' report a b --out both
    ok report a a --out twice && has err repeat && same "$(column twice n | wc -l)" "$(column a n | wc -l)"
}

test_compare_tells_change_from_noise() {
    copy a
    copy b
    scale b cat4 3
    scale b cat2 1.03
    ok compare a b && same "$(grep 'slower$' out | awk '{ print $3 }' | sort -u)" cat4
    exits 1 compare a b --threshold 50 && ok compare a b --threshold 250
    ok compare b a --threshold 50 && has out faster
    sed -i '3s/\tok\t/\tdiverged\t/' a/results.tsv
    exits 1 compare b a --threshold 50 && has out 'ok, then diverged'
}

sweep() { ok bench accuracy --cases linear-wave --schemes cat4 --n 64,128 --samples 6 --out "$@"; }

test_compare_minds_errors_settings_and_missing_points() {
    sweep a
    sweep slow --cfl 0.07
    sweep large --set amplitude=7
    cp -r a part
    sed -i '$d' part/results.tsv
    exits 1 compare a slow --threshold 50 && has out 'times the error' && has out 'then cfl=0.07'
    exits 1 compare a large --threshold 50 && has out 'times the error' && has out 'then amplitude=7'
    exits 1 compare a part --threshold 50 && has out missing && ok compare part a --threshold 50 && ok compare a part
    cp -r a worse
    awk -F '\t' -v OFS='\t' 'NR > 2 { $12 *= 7 } 1' a/results.tsv >worse/results.tsv
    exits 1 compare a worse --threshold 50 && has out '7.00 times the error' && ok compare worse a --threshold 50
}

test_compare_minds_the_time_of_a_whole_run() {
    only_accuracy a
    cp -r a b
    awk -F '\t' -v OFS='\t' '$1 == "accuracy" { $7 *= 13; $8 *= 13 } 1' a/results.tsv >b/results.tsv
    exits 1 compare a b --threshold 50 && has out '13.0 times the run time'
}

test_each_setting_is_its_own_curve() {
    sweep a
    sweep b --cfl 0.07
    sweep c --set amplitude=50
    sweep d --t-end 3 --pin spread
    ok report a b c d --out merged && lacks err repeat && has merged/index.html 'linear-wave (t-end=3 pin=spread)'
    same "$(grep -A 2 'observed order' merged/index.html | grep -c '<td>cat4</td><td>4</td><td>\(3\.9\|4\.0\)')" 4
}

test_the_first_guard_is_another_method() {
    cp -r "$ROOT/tests/data/format-1" old
    sed -i '/^accuracy/!{3,$d}; s/\tcat4\t/\tgcat4\t/' old/results.tsv
    ok bench accuracy --cases linear-wave --schemes gcat4 --n "$(column old n | tail -1)" --samples 6 --out new
    ok compare old new && has out 'different methods' && has err 'recorded no settings'
    ok report old new --out both && has out 'different methods' && has both/index.html 'gcat4 of 0.1.0' && has both/index.html 'settings unknown'
}

# Rows of a group that was split have no ratio, and a team of 4 on these 2 cores is one of hyperthreads.
test_scaling_keeps_every_point_and_quotes_cores() {
    mkdir r
    printf 'key\tvalue\ntopology\tsockets 1, NUMA nodes 1, cores 2, hardware threads 4\n' >r/machine.tsv
    {
        echo study case scheme n threads status steps seconds ns_per_update ns_low ns_high error_l1 variant baseline_n
        echo scaling a cat4 99 1 ok 1 1 12 12 12 NaN base 99
        echo scaling a cat4 99 2 ok 1 1 8 8 8 NaN strong 99
        echo scaling a cat4 99 4 ok 1 1 6 6 6 NaN strong 99
    } | tr ' ' '\t' >r/results.tsv
    ok report r && has out '2 cores run 1.50 times' && has r/scaling-a.dat $'4\t2\t' && has r/scaling-a.svg 'threads share cores'
}

test_the_default_summary_fits_a_screen() {
    mkdir r && cp "$ROOT"/results/reference/{results,machine}.tsv r
    PATH=/no/gnuplot/to/wait/for exits 1 report r && has out 'reached soonest' && holds 'l <= 50' l="$(fold -w 120 out | wc -l)"
}

test_names_stay_text() {
    name='<b>`touch hit` "it'\''s" @x $(touch hit) <script>.ini' folder='<a `touch hit` "b" '\''c'
    cp "$ROOT/examples/linear.ini" "$name"
    ok bench accuracy overhead --cases "$name" --schemes gcat4 --n 32,64 --samples 6 --out "$folder"
    (cd "$folder" && for script in *.gp; do gnuplot "$script"; done)
    has "$folder/index.html" '&lt;script&gt;' && has "$(ls "$folder"/accuracy*.svg)" '`touch hit`'
    for file in "$folder"/*.html "$folder"/*.svg; do lacks "$file" '<script>' && lacks "$file" '<b>'; done
    same "$(find . -name hit)" ''
}

test_a_decimal_comma_locale_changes_no_output() {
    localedef -i de_DE -f UTF-8 ./de_DE.UTF-8
    same "$(LOCPATH=$PWD LC_ALL=de_DE.UTF-8 /usr/bin/printf %.1f 1)" 1,0
    only_accuracy r
    ok report r && ok run "$ROOT/examples/linear.ini" --output r/u.tsv && mv r expected
    only_accuracy r
    (export LOCPATH=$PWD LC_ALL=de_DE.UTF-8 && ok report r && ok run "$ROOT/examples/linear.ini" --output r/u.tsv) 2>/dev/null
    diff -r expected r
}

run_tests
