# The estimate of the error, where a run has no truth.
. tests/cli/common.sh

WARNING='may be far off'

# write_case NAME 'LINE;LINE...'
write_case() { tr ';' '\n' <<<"[case];$2" >"$1.ini"; }
lake() { write_case lake "law=shallow-water;box=0,2;ghosts=wall;t_end=0.2;H=1-0.5*exp(-50*(x-1.2)^2);[initial];h=H+$1*exp(-200*(x-0.5)^2);u=0"; }
tube() { write_case tube "law=euler;t_end=0.2;$1;[initial];rho=x<0.5?1:0.125;u=0;p=x<0.5?1:0.1;${2:-}"; }

# ratio_is LEAST MOST CASE OPTIONS...: the estimate over the true error, which the file CASE.ini then hides.
ratio_is() {
    ok run "$3.ini" "${@:4}" --json && lacks out estimated && mv out known
    sed '/^truth/d; /^\[exact/,$d' "$3.ini" >hidden.ini
    ok run hidden.ini "${@:4}" --json && lacks err "$WARNING"
    holds "e / t > $1 && e / t < $2" e="$(json estimated_error_l1)" t="$(cp known out && json error_l1)"
}

test_at_shocks_it_is_near_the_error() {
    tube 'box=0,1;ghosts=free;truth=riemann'
    for n in 200 201 202 203; do ratio_is 0.5 3 tube --scheme gcat2 --n $n; done
}

# At order 2 the coarse run has four times the error. The wave ends where it began, so only its error has changed.
test_on_smooth_flow_it_follows_the_order() {
    write_case wave 'law=linear;box=0,1;ghosts=periodic;t_end=1;[initial];u=sin(2*pi*x);[exact];u=sin(2*pi*(x-t))'
    for n in 64 65; do ratio_is 2.7 3.3 wave --scheme cat2 --cfl 0.5 --n $n; done
    write_case plane 'law=euler;box=0,1,0,1;ghosts=periodic;t_end=0.1;[initial];rho=2+sin(2*pi*(x+y));u=1;v=0;p=1;[exact];rho=2+sin(2*pi*(x+y-t));u=1;v=0;p=1'
    ratio_is 2.5 3.5 plane --scheme cat2 --n 48x41
}

test_it_changes_no_result() {
    local run=(run tube.ini --scheme 'gcat2,muscl2' --times '0.1,0.2' --json) file
    tube 'box=0,1;ghosts=wall'
    ok "${run[@]}" --output with.tsv && same "$(json estimated_error_l1 | sort -u | grep -c '^0')" 4
    json steps >steps
    ok "${run[@]}" --output without.tsv --no-estimate && lacks out estimate && same "$(json steps)" "$(cat steps)"
    for file in {gcat2,muscl2}-{1,2}.tsv; do cmp "with-$file" "without-$file"; done
}

test_a_coarse_run_is_warned_of() {
    tube 'box=0,1;ghosts=wall'
    ok run tube.ini --scheme gcat2 --n 14 && has err "gcat2 $WARNING" && has out 'from 7 nodes'
}

test_a_lake_at_rest_is_not_warned_of() {
    lake 0
    ok run lake.ini --scheme wbgcat2 --n 100 --json && same "$(json estimated_error_share)" null && lacks err "$WARNING"
    holds 'e < 1e-13' e="$(json estimated_error_l1)"
    ok run lake.ini --scheme cat2 --n 100 --json && lacks err "$WARNING" && holds 'e > 1e-6' e="$(json estimated_error_l1)"
}

test_a_small_pulse_is_judged_by_its_own_size() {
    lake 1e-7
    ok run lake.ini --scheme cat2 --n 200 && has err "$WARNING" && has err 'a well-balanced scheme'
    ok run lake.ini --scheme wbgcat2 --n 200 --json && lacks err "$WARNING"
    local share
    share=$(json estimated_error_share) && holds 's > 0.005 && s < 0.1' s="$share"
    lake 0 && ok run lake.ini --scheme wbgcat2 --n 200 --output rest.tsv
    ok run lake.ini --scheme wbgcat2 --from rest.tsv --perturb 'h=1e-7*exp(-200*(x-0.5)^2)' --t-end 0.4 --json
    holds 'r / s > 0.7 && r / s < 1.4' r="$(json estimated_error_share)" s="$share"
}

test_a_contact_at_rest_is_judged_by_its_jump() {
    write_case contact 'law=euler;box=0,1;ghosts=free;t_end=0.2;[initial];rho=x<0.5?1:2;u=0;p=1'
    ok run contact.ini --scheme weno5 --json && lacks err "$WARNING" && holds 's > 0 && s < 0.03' s="$(json estimated_error_share)"
}

test_a_thin_strip_is_halved_along_its_length() {
    tube 'box=0,1,0,0.1;ghosts=wall,wall,periodic,periodic' v=0
    ok run tube.ini --scheme gcat2 --n 100x3 --steps 20 && has out 'from 50 x 3 nodes'
}

test_without_a_coarse_run_it_says_why() {
    lake 0.1
    ok run lake.ini --scheme cat2 --n 4 && has out 'estimate    none: on 2 nodes: too few nodes'
    ok run lake.ini --scheme cat2 --n 4 --json && same "$(json status) $(json estimated_error_l1)" 'ok null' && has out estimate_message
    exits 1 run lake.ini --scheme cat2 --cfl 5 --t-end 5 --json && lacks out estimated
}

run_tests
