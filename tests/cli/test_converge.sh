# `converge`, and the truths that a case file can name.
. tests/cli/common.sh

# wave FILE [a line for [case]]: a wave whose solution is sin(2 pi (x - t)), and which does not say so.
wave() { printf '[case]\nlaw = linear\nbox = 0, 1\nghosts = periodic\nt_end = 0.5\n%s\n[initial]\nu = sin(2*pi*x)\n' "${2:-}" >"$1"; }
cell() { awk -F '\t' -v scheme="$1" -v n="$2" -v column="$3" '$1 == scheme && $2 == n { print $column; exit }' out; }

test_the_table_has_the_errors_of_run_and_their_orders() {
    ok run euler-wave --scheme tcat4 --n 21 --json && l1=$(json error_l1) largest=$(json error_linf)
    ok converge euler-wave --schemes cat2,tcat4 --n 31,11,21 --format tsv
    same "$(head -1 out | tr '\t' ' ') $(wc -l <out) $(cell tcat4 11 5)" 'scheme n variable error_l1 order_l1 error_linf order_linf 25 NaN'
    holds '(a / b - 1)^2 + (c / d - 1)^2 < 1e-16' a="$l1" b="$(cell tcat4 21 4)" c="$largest" d="$(cell tcat4 21 6)"
    holds '(p - log(a / b) / log(1.5))^2 < 1e-14 && p > 3.5' a="$l1" b="$(cell tcat4 31 4)" p="$(cell tcat4 31 5)"
}

test_with_no_truth_successive_grids_give_the_order() {
    wave wave.ini
    ok converge wave.ini --schemes cat2,cat6 --n 40,55,100,130 --format tsv && has err 'successive grids'
    holds '(a - 2)^2 < 0.01 && (b - 6)^2 < 0.04' a="$(cell cat2 100 5)" b="$(cell cat6 100 5)"
    same "$(cell cat2 130 4)" NaN
    for format in text markdown latex; do ok converge wave.ini --format $format && has out 'successive grids'; done
    has out '\toprule' && has out '\times 10^{-'
}

test_a_lower_order_in_time_is_noted_under_the_table() {
    note='mcat6 is of order 6 in space but 4 in time'
    for format in text markdown latex; do
        ok converge linear-wave --schemes mcat4,mcat6,cat6 --n 16,32 --format $format
        same "$(grep -c 'in time' out)" 1 && tail -2 out >end && has end "$note"
    done
    ok converge linear-wave --schemes mcat6 --n 16,32 --format tsv && has err "$note" && same "$(wc -l <out)" 3
}

test_round_off_and_divergence_give_no_order() {
    ok converge swe-lake --schemes wbcat4 --n 50,100 --t-end 1 --format tsv && same "$(cell wbcat4 100 5)" NaN
    exits 1 converge euler-toro-3 --schemes cat4,gcat4 --n 50,100 && same "$(grep -c diverged out)" 6 && has out gcat4
    refused 'two grids or more' converge linear-wave --n 50
    refused 'too few nodes' converge linear-wave --n 3,50
    refused "did you mean 'latex'" converge linear-wave --format latx
}

test_a_name_stays_text() {
    wave 'a_b%{c}|<d>.ini'
    ok converge 'a_b%{c}|<d>.ini' --format latex && has out 'a\_b\%\{c\}\textbar{}\textless{}d'
    ok converge 'a_b%{c}|<d>.ini' --format markdown && has out 'a\_b%{c}\|&lt;d&gt;'
}

test_a_scheme_can_be_the_truth() {
    wave named.ini 'truth = TCAT4'
    wave exact.ini
    printf '[exact]\nu = sin(2*pi*(x - t))\n' >>exact.ini
    ok run exact.ini --t-end 0.01 --n 20 --json && wanted=$(json error_l1)
    ok run named.ini --t-end 0.01 --n 20 --json && holds '(a / b - 1)^2 < 1e-10' a="$(json error_l1)" b="$wanted"
}

test_a_file_can_be_the_truth_after_a_spreadsheet_too() {
    mkdir cases
    wave cases/wave.ini
    wave cases/judged.ini 'truth = fine.tsv'
    wave exact.ini
    printf '[exact]\nu = sin(2*pi*(x - t))\n' >>exact.ini
    ok run exact.ini --n 37 --json && wanted=$(json error_l1)
    ok run cases/wave.ini --scheme cat8 --n 200 --output clean.tsv
    judged() {
        cat >cases/fine.tsv
        ok run cases/judged.ini --n 37 --json && holds '(a / b - 1)^2 < 1e-10' a="$(json error_l1)" b="$wanted"
    }
    judged <clean.tsv
    (printf '\377\376' && sed 's/$/\r/' clean.tsv | iconv -t UTF-16LE) | judged
    (sed -n '1s/.*/"&",,/p; 2s/\t/,/gp' clean.tsv && tail -n +3 clean.tsv | sort -g -k 2 | tr '\t' ,) | judged
    awk 'NR == 2 { print "U;X" } NR > 2 { printf "%.12E;%.4f\n", $2, $1 }' clean.tsv | tr . , | judged
    cp clean.tsv cases/fine.tsv
    ok run cases/judged.ini --t-end 0.4 --json && lacks out '"error_l1' && has err 'is of t = 0.5'
    sed '9s/\t[^\t]*/\t#VALUE!/' clean.tsv >cases/fine.tsv
    refused 'judged.ini:6: cases/fine.tsv:9: u' run cases/judged.ini
    sed 50,99d clean.tsv >cases/fine.tsv
    refused 'is no node' run cases/judged.ini
    sed '5{h;d};6{p}' clean.tsv >cases/fine.tsv
    refused 'fine.tsv:6: an earlier row' run cases/judged.ini
    sed '2s/\tu/\tw/' clean.tsv >cases/fine.tsv
    refused "no column 'u'" run cases/judged.ini
}

test_a_file_can_be_the_truth_in_2d() {
    sed 's/^t_end.*/t_end = 0.01/' "$ROOT/examples/double-mach.ini" >a.ini
    sed '/^t_end/a truth = ./a.tsv' a.ini >b.ini
    ok run a.ini --scheme gcat2 --n 41x11 --output a.tsv
    ok run b.ini --scheme gcat2 --n 41x11 --json && holds 'e < 1e-12' e="$(json error_linf)"
}

run_tests
