# Sourced by the tests of earlier releases, after common.sh.

# has_the_json_keys FILE: each of its keys is in `out`, with its type.
has_the_json_keys() {
    grep -o '"[a-z_0-9]*": .' out |
        sed 's/"\(.*\)": /\1 /; s/ [-0-9]$/ number/; s/ "$/ text/; s/ \[$/ array/; s/ {$/ object/; s/ [tf]$/ boolean/' >keys
    lists keys <"$1"
}

# gives_the_pinned_sums FILE [PATTERN SHARE]...: a line is a sum, and the arguments of a run from the file's folder. A run
# whose method has been corrected since matches a PATTERN, and stays within that SHARE of what it gave.
gives_the_pinned_sums() {
    local words share k corrected=("${@:2}")
    ln -sf "${1%/*}/examples" "${1%/*}/more" .
    some <"$1" >runs
    while read -ra words; do
        share=1e-12
        for ((k = 0; k < ${#corrected[@]}; k += 2)); do
            if [[ ${words[*]} =~ ${corrected[k]} ]]; then share=${corrected[k + 1]}; fi
        done
        ok run "${words[@]:1}" --output u.tsv
        (holds '(a / b - 1)^2 < e^2' e=$share b="${words[0]}" a="$(awk '
            NR == 2 { while ($++last != "order" && last < NF); first = $2 == "y" ? 3 : 2 }
            NR > 2 { for (k = first; k < last; k++) s += $k * k * (NR - 2) }
            END { printf "%.15g", s }' u.tsv)") || fail "in run ${words[*]:1}"
    done <runs
}
