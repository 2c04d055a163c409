# Tables and figures for a paper, and the manual's lines for pandas. tests/cli/latex.sh gives them to LaTeX itself.
. tests/cli/common.sh

# folder ROW...: each row is "study case scheme n ns_per_update ns_low ns_high error_l1 baseline ratio".
folder() {
    mkdir r
    {
        echo study case scheme n ns_per_update ns_low ns_high error_l1 baseline ratio threads status steps seconds
        printf '%s 1 ok 1 1\n' "$@"
    } | tr ' ' '\t' >r/results.tsv
}
costs() {
    folder 'cost b cat2 9 12 12 12 NaN none NaN' 'cost b cat4 9 16342 15100 17900 NaN none NaN' \
        'cost b acat4 9 20000 19000 21000 NaN none NaN' 'cost b lat4 9 30 29 31 NaN none NaN' "$@"
}
curves() { sed -n 's/^# \[\([^],]*\).*/\1/p' "$1" | some | xargs; }
# look_of SCRIPT LABEL: the colour, the shape with any letters, and the dashes.
look_of() {
    sed -n "s/^colour\[.*\] = \(.*\); marker.* = \(.*\); letters.* = \"\(.*\)\"; dash.* = \(.*\); caption.* = \"\([A-Z]*: \)\?$2[\",].*/\1 \2\3 \4/p" "$1" | some
}

test_every_table_is_written_in_both_forms() {
    cp -r "$ROOT/tests/data/format-1" r
    PATH=/no/such/folder exits 1 report r --tables latex,markdown
    same "$(cd r && ls ./*.tex | sed 's/tex$/md/')" "$(cd r && ls ./*.md)"
    same "$(ls r/*.tex | grep -vc /answer-)" "$(grep -c '<table>' r/index.html)"
    for name in answer-{cost,overhead} {cost,overhead,scaling,accuracy,fastest,convergence}-linear-wave machine-and-method; do
        has r/$name.tex "\\label{tab:$name}" && has r/$name.md '| --- |'
    done
    has r/convergence-linear-wave.tex ' \times 10^{-' && lacks r/convergence-linear-wave.tex e-0
    refused "did you mean 'latex'" report r --tables latx
    echo mine | tee r/mine.md >r/mine.tex
    PATH=/no/such/folder ok bench accuracy $SMALL --out r --force && same "$(echo r/*.md r/*.tex)" 'r/mine.md r/mine.tex'
}

test_a_table_has_supported_digits_and_no_empty_column() {
    costs && printf 'key\tvalue\ncounter A\tmissing\ncounter B\tcycles\ncounter C\tmissing\n' >r/machine.tsv
    ok report r --tables markdown && has out '16000 ns with cat4' && lacks r/index.html 16342 && lacks r/index.html IPC
    has r/cost-b.md '| scheme | n | ns for an update | step |' && has r/cost-b.md '| cat4 | 9 | 16000 \[15000, 18000\] | 150 us |'
    has r/index.html '<td>missing counters</td><td>A, C</td>' && has r/index.html 'counter B' && lacks r/index.html 'counter A'
}

test_missing_counters_get_one_warning() {
    PATH=/no/such/folder ok bench accuracy $SMALL --counters NO_SUCH_EVENT,PAPI_TOT_CYC,perf::NOTHING --out r
    same "$(grep -c 'will be NaN' err)" 1 && has err NO_SUCH_EVENT && has err perf::NOTHING
}

test_names_stay_text_in_tables() {
    costs 'cost a_b%&|$\input{x}--<i>`.ini cat2 9 1 1 1 NaN none NaN' && ok report r --tables latex,markdown
    ok compare r r --format latex && mv out compare.tex && ok compare r r --format markdown
    for file in r/answer-cost.tex r/cost-a-b*.tex compare.tex; do
        has "$file" 'a\_b\%\&\textbar{}\$\textbackslash{}input\{x\}-{}-\textless{}i\textgreater{}{`}.ini'
    done
    for file in r/answer-cost.md r/cost-a-b*.md out; do has "$file" 'a\_b%&amp;\|\$\\input{x}--&lt;i&gt;\`.ini'; done
    has compare.tex '\caption{5 points timed in both' && has out '| cost | b | cat2 | 9 | 1 | 12.0 | 12.0 | 1.00 | same |'
}

test_a_figure_has_its_width_and_font_and_no_title() {
    costs && ok report r && has r/cost-order-b.svg 'b, n = 9'
    ok report r --width 3in --font-size 7.5 --no-title --formats png && lacks r/cost-order-b.svg 'b, n = 9'
    rm r/cost-order-b.svg && (cd r && gnuplot cost-order-b.gp)
    ok run linear-wave --plot u.svg --width 76.2mm --font-size 7.5 --no-title && lacks u.svg linear-wave
    for file in r/cost-order-b.svg u.svg; do
        has $file 'width="288"' && same "$(grep -o '<g [^>]*font-size="[0-9.]*"' $file | sed 's/.* //' | sort -u)" 'font-size="10.00"'
    done
    same "$(od -An -tu1 -j 18 -N 2 r/answer-cost.png | xargs)" '4 128' # 1152 pixels
    for width in 8 cm 8px -8cm nancm 2m 101cm; do refused "and is '$width'" report r --width=$width; done
    refused 'too narrow for text of 12 points: give over 9.4cm' report r --width 8cm --font-size 12
    refused 'from 4 to 48' paper --out p --font-size 100 && is ! -e p
    refused 'there is no --plot' run linear-wave --no-title
}

test_a_choice_of_curves_loses_no_data() {
    costs 'cost dir/a cat2 9 1 1 1 NaN none NaN' && printf 'key\tvalue\npoints\t5\n' >r/machine.tsv
    ok report r --out p --schemes cat,lat4 --cases b && has out 'Only the 3 chosen points of 5' && lacks out incomplete
    same "$(curves p/cost-order-b.dat); $(curves p/answer-cost.dat); $(column p n | wc -l)" 'cat lat4; b; 5' && is ! -e p/cost-order-a.gp
    refused "names 'lat6' (did you mean 'lat4'?), and the results have only: cat2, cat4, acat4, lat4" report r --schemes lat6 --out q
    refused 'no point was measured' report r --cases a --schemes lat4 --out q && is ! -e q
}

test_a_case_keeps_its_look() {
    costs 'cost a cat2 9 1 1 1 NaN none NaN' 'overhead b acat4 9 2 2 2 1 cat4 2' 'overhead c acat4 9 2 2 2 1 cat4 2'
    ok report r && ok report r --cases b --out only
    for figure in r/answer-overhead only/answer-cost; do same "$(look_of $figure.gp b)" "$(look_of r/answer-cost.gp b)"; done
    same "$(cat r/answer-{cost,overhead}.gp | look_of - '[abc]' | cut -d ' ' -f 1 | sort -u | wc -l)" 3
}

test_no_two_curves_share_a_marker() {
    mapfile -t rows < <(for scheme in $(names schemes) cat4:cfl=0.{1,2} mine{1..150}.c; do echo "accuracy a $scheme 9 1 1 1 1 none NaN"; done)
    printf 'case,scheme,n,seconds,error_l1\na,cat4,9,1,1\na,dg,9,1,1\n' >other.csv
    folder "${rows[@]}" && PATH=/no/such/folder exits 1 report r --add other.csv
    same "$(look_of r/accuracy-a.gp '.*' | cut -d ' ' -f 2 | sort -u | wc -l)" $((${#rows[@]} + 2))
    (cd r && gnuplot accuracy-a.gp) && has r/accuracy-a.svg '>AB<' && has r/accuracy-a.svg '>AB: '
}

test_a_scheme_keeps_its_look() {
    costs 'cost b cat4 99 1 1 1 NaN none NaN' 'accuracy a '{cat2,cat4,mine.c}' 9 1 1 1 1 none NaN' 'accuracy b '{cat4,mine.c}' 9 1 1 1 1 none NaN'
    printf '%s\n' case,scheme,n,seconds,error_l1 a,dg,9,1,1 a,fv,9,1,1 b,fv,9,1,1 >other.csv
    PATH=/no/such/folder exits 1 report r --add other.csv
    for scheme in cat4 mine.c 'fv (not measured here)'; do
        same "$(look_of r/accuracy-a.gp "$scheme")" "$(look_of r/convergence-b.gp "$scheme")"
    done
    same "$(look_of r/cost-size-b.gp cat4)" "$(look_of r/accuracy-a.gp cat4)"
}

test_the_grids_of_one_scheme_differ_in_their_markers() {
    mkdir r
    {
        echo study case scheme n threads status steps seconds ns_per_update ns_low ns_high error_l1 variant baseline_n
        for point in cat{2,4}' '{10,20}; do printf "scaling a $point %s ok 1 1 1 1 1 NaN %s ${point#* }\n" 1 base 2 strong; done
    } | tr ' ' '\t' >r/results.tsv
    PATH=/no/such/folder exits 1 report r && same "$(look_of r/scaling-a.gp '.*' | cut -d ' ' -f 2 | sort -u | wc -l)" 4
}

test_every_kind_of_curve_takes_a_label() {
    costs 'accuracy a '{cat4,cat4:cfl=0.5,mine.c,lat4}' 9 1 1 1 1 none NaN' && cp r/results.tsv before
    printf 'case,scheme,n,seconds,error_l1\na,dg,9,1,1\n' >other.csv
    PATH=/no/such/folder exits 1 report r --add other.csv --label cat=CAT --label 'cat4:cfl=0.5=Slow, c=0.5' --label mine.c=Mine \
        --label DG=Theirs --label lat4=LAT --schemes cat,cat4:cfl=0.5,mine.c,lat4,dg
    same "$(grep '^# \[' r/accuracy-a.dat | xargs)" '# [CAT 4] # [Slow, c=0.5] # [LAT] # [Mine] # [Theirs (not measured here)]'
    same "$(curves r/cost-order-b.dat)" 'CAT LAT' && lacks r/index.html '<td>cat4' && cmp before r/results.tsv
    refused "has 'cat6=A'; the results have only: cat2, cat4" report r --label cat6=A
    refused 'needs NAME=TEXT' report r --label cat4
    for text in '' ' ' "$(printf '%061d' 0)"; do refused '1 to 60 bytes' report r --label "cat4=$text"; done
    refused 'names cat4 twice' report r --label cat4=A --label cat4=B
    refused "both cat4 and lat4 as 'lat4'" report r --label cat4=lat4
}

test_a_label_stays_text() {
    local text='5%s x_1|`touch hit` @y \n'
    folder 'overhead a cat4 9 1 1 1 1 none NaN' 'overhead a acat4 9 2 2 2 1 cat4 2'
    ok report r --label "cat4=$text" --label 'acat4=<b>' --tables latex,markdown
    has r/overhead-a.svg ">$text<" && has r/overhead-a.svg "× $text<" && same "$(find . -name hit)" ''
    has r/index.html '<td>&lt;b&gt;</td>' && lacks r/index.html '<b>'
    has r/overhead-a.tex '5\%s x\_1\textbar{}{`}touch hit{`} @y \textbackslash{}n' && has r/overhead-a.md '5%s x\_1\|\`touch hit\` @y \\n'
}

test_axes_end_with_the_data_and_have_ticks() {
    folder 'accuracy a cat4 100 1 1 1 3e-7 none NaN' 'accuracy a cat4 130 1 1 1 1.2e-7 none NaN' && ok report r
    read -r left right low high < <(cd r && gnuplot convergence-a.gp -e 'print GPVAL_X_MIN, GPVAL_X_MAX, GPVAL_Y_MIN, GPVAL_Y_MAX' 2>&1)
    holds 'l > 95 && l < 100 && r > 130 && r < 137 && b > 1.1e-7 && b < 1.2e-7 && t > 3e-7 && t < 3.3e-7' l="$left" r="$right" b="$low" t="$high"
    has r/convergence-a.svg '>120<' && has r/convergence-a.svg '>2.5×10<'
}

test_the_manual_loads_results_into_pandas() {
    for python in python3 /usr/bin/python3; do
        ! $python -c 'import importlib.util as u; exit(not u.find_spec("pandas"))' 2>/dev/null || break
    done
    mkdir results && cp -r "$ROOT/tests/data/release-0.2.0/results" results/mine
    ok run swe-step --scheme wbgcat4 --n 40 --output step.tsv
    sed -n '/^```python/,/^```$/{/^```/!p}' "$ROOT/docs/results.md" >lines.py
    same "$(wc -l <lines.py)" 5
    echo 'print(len(results), fastest.size, "%.8g" % fastest.min(), len(h), "%.17g %.17g" % (x[1], h[20]))' >>lines.py
    $python lines.py >out 2>err || fail 'the lines need pandas, which `make setup test` installs'
    cost='c("study") == "cost"'
    same "$(cat out)" "$(column results/mine n | wc -l) $(paste <(column results/mine case "$cost") <(column results/mine scheme "$cost") | sort -u | wc -l) $(
        column results/mine ns_per_update "$cost" | grep -v NaN | sort -g | head -1) 40 $(awk 'NR == 4 { x = $1 } NR == 23 { print x, $2 }' step.tsv)"
}

run_tests
