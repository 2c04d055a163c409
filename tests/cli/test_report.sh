# `report` and `compare`, on a folder of the first format version.
. tests/cli/common.sh

copy() { cp -r "$ROOT/tests/data/format-1" "$1"; }
only_accuracy() { copy "$1" && sed -i '/^cost\|^overhead\|^scaling/d' "$1/results.tsv"; }

# scale FOLDER SCHEME FACTOR
scale() {
    awk -F '\t' -v OFS='\t' -v scheme="$2" -v factor="$3" '$3 == scheme { for (k = 8; k <= 11; k++) $k *= factor } 1' "$1/results.tsv" >scaled
    mv scaled "$1/results.tsv"
}

test_format_1_opens_whole() {
    copy r && ok report r && lacks out incomplete && cmp r/results.tsv "$ROOT/tests/data/format-1/results.tsv"
    for kind in cost-order cost-size roofline overhead scaling accuracy convergence; do has r/$kind-linear-wave.svg '</svg>'; done
}

test_the_reference_run_opens() { cp -r "$ROOT/results/reference" r && ok compare r r && has out ' 0 significant'; }

test_windows_and_spreadsheets_change_nothing() {
    only_accuracy r && ok report r && mv out expected && cp r/results.tsv clean
    (printf '\377\376' && sed 's/$/\r/' clean | iconv -t UTF-16LE) >r/results.tsv && ok report r && cmp out expected
    (printf '\357\273\277' && awk -F '\t' '{ for (k = NF; k; k--) printf "\"%s\"\t", $k; print "\"more\"\r\n\t\t\r" }' clean) >r/results.tsv
    ok report r && cmp out expected
}

test_damage_is_named() {
    only_accuracy r && cp r/results.tsv clean
    head -c -5 clean >r/results.tsv && ok report r && has err torn
    sed '1s/format 1/format 2/' clean >r/results.tsv && refused 'newer catbench' report r && refused 'newer catbench' compare r r
    sed '4s/\./,/' clean >r/results.tsv && refused 'results.tsv:4: seconds' report r
    refused 'cannot read' report nowhere
}

test_machines_stay_apart() {
    only_accuracy a && only_accuracy b && sed -i 's/^cpu\t[^\t]*/cpu\tAnother CPU/' b/machine.tsv
    ok report a b --out both && has out 'Another CPU'
    same "$(column both machine | sort -u | wc -l) $(ls both/*accuracy-linear-wave.svg | wc -l)" '2 2'
    ok report both && same "$(ls both/*accuracy-linear-wave.svg | wc -l)" 2
    refused 'never overwritten' report a b --out both
    ok report a a --out twice && has err repeat && same "$(column twice n | wc -l)" "$(column a n | wc -l)"
}

test_compare_tells_change_from_noise() {
    copy a && copy b && scale b cat4 3 && scale b cat2 1.03
    ok compare a b && same "$(grep 'slower$' out | awk '{ print $3 }' | sort -u)" cat4
    exits 1 compare a b --threshold 50 && ok compare a b --threshold 250
    ok compare b a --threshold 50 && has out faster
    sed -i '3s/\tok\t/\tdiverged\t/' a/results.tsv && exits 1 compare b a --threshold 50 && has out 'ok, then diverged'
}

test_names_stay_text() {
    name='<b>`touch hit` "it'\''s" @x $(touch hit) <script>.ini' folder='<a `touch hit` "b" '\''c'
    cp "$ROOT/examples/linear.ini" "$name"
    ok bench accuracy overhead --cases "$name" --schemes gcat4 --n 32,64 --samples 6 --out "$folder"
    (cd "$folder" && for script in *.gp; do gnuplot "$script"; done)
    has "$folder/index.html" '&lt;script&gt;' && has "$(ls "$folder"/accuracy*.svg)" '`touch hit`'
    ! grep -rq '<script>\|<b>' "$folder"/*.html "$folder"/*.svg || fail 'a name became markup'
    same "$(find . -name hit)" ''
}

test_a_decimal_comma_locale_changes_no_output() {
    localedef -i de_DE -f UTF-8 ./de_DE.UTF-8
    same "$(LOCPATH=$PWD LC_ALL=de_DE.UTF-8 /usr/bin/printf %.1f 1)" 1,0
    only_accuracy r && ok report r && ok run "$ROOT/examples/linear.ini" --output r/u.tsv && mv r expected
    only_accuracy r
    (export LOCPATH=$PWD LC_ALL=de_DE.UTF-8 && ok report r && ok run "$ROOT/examples/linear.ini" --output r/u.tsv) 2>/dev/null
    diff -r expected r
}

run_tests
