# A file is in the format that its name promises, and users' names stay text in it.
. tests/cli/common.sh

wave() { printf '[case]\nlaw = linear\nbox = 0, 1\nghosts = periodic\nt_end = 0.5\n%s\n[initial]\nu = sin(2*pi*x)\n' "${2:-}" >"$1"; }

test_a_format_that_is_not_written_is_refused() {
    for name in a.npy a.H5 a.vtu a.json a.tsv.gz a.png; do
        echo earlier >$name
        refused 'and legacy VTK (.vtk)' run linear-wave --output $name && same "$(cat $name)" earlier
    done
    ok run linear-wave --output a.tsv && mkdir b.npy
    for name in a.txt a.dat a.csv a.out a a.0.5 b.npy/a; do ok run linear-wave --output $name && cmp a.tsv $name; done
}

test_a_solution_with_commas_can_be_the_truth() {
    wave a.ini && wave judged.ini 'truth = a.csv'
    ok run a.ini --t-end 0.25 --output a.tsv && tr '\t' , <a.tsv >a.csv
    ok run judged.ini --t-end 0.25 --json && holds 'e < 1e-14' e="$(json error_linf)"
    sed -i '1s/.*/# Time=0,25/' a.csv && ok run judged.ini --json && lacks out error_linf && has err 'is of t = 0.25'
    sed -i '1s|.*|# t = 1/4|' a.csv && refused "judged.ini:6: a.csv:1: the time in 't = 1/4'" run judged.ini
}

test_a_latex_table_has_only_characters_that_latex_sets() {
    wave 'κύμα-波-é-ð.ini' && ok converge 'κύμα-波-é-ð.ini' --n 16,32 --format latex
    has out '{\ensuremath{\kappa}\ensuremath{\acute\upsilon}\ensuremath{\mu}\ensuremath{\alpha}-{[}U+6CE2{]}-é-{[}U+00F0{]}.ini at'
}

run_tests
