# The grid of cells, with every kind of side, scheme, truth and command.
. tests/cli/common.sh

SLOPE='H=1+0.3*x+0.1*sin(3*x)'
CONSERVING=cat4,tcat4,wbgcat4,mcat4,wbgmcat4,weno5,muscl2

# write_case NAME 'LINE;LINE...'
write_case() { tr ';' '\n' <<<"[case];grid=cells;$2" >"$1.ini"; }
each_below() { for value in $(json "$1"); do holds "v < $2 && -v < $2" v="$value"; done; }
rows() { grep -v '^#' "$1" | tail -n +2 | some; }
# mean FILE EXPRESSION, in awk's columns
mean() { rows "$1" | awk "{ sum += $2 } END { printf \"%.17g\", sum / NR }"; }

test_the_nodes_are_the_centres() {
    for name in linear-wave euler-shock-tube; do
        ok run $name --grid cells --n 4 --scheme cat2 --steps 0 --output s.tsv
        same "$(rows s.tsv | cut -f 1 | xargs)" '0.125 0.375 0.625 0.875'
        has s.tsv '4 x 1 cells' && has out '4 cells'
    done
    ok run euler-double-mach --grid cells --n 48 --steps 0 --json --no-estimate
    same "$(json ny) $(json grid)" '12 cells'
}

test_the_option_overrides_the_key() {
    write_case c 'law=linear;box=0,1;ghosts=free;t_end=0.1;[initial];u=x'
    ok run c.ini --json && same "$(json grid)" cells
    ok run c.ini --json --grid nodes && same "$(json grid)" nodes
    refused 'nodes, cells' run c.ini --grid cell
    sed -i 's/=cells/=200/' c.ini && refused 'c.ini:2: grid is nodes or cells' run c.ini
}

test_rest_stays_beside_every_side() {
    local lake='h=H;u=0' air='rho=exp(-H);p=exp(-H);u=0;v=0'
    for sides in wall free open fixed exact inflow,outflow outflow,inflow; do
        write_case lake "law=shallow-water;box=0,1;ghosts=$sides;t_end=0.5;$SLOPE;[initial];$lake;[exact];$lake"
        ok run lake.ini --n 30 --scheme wbcat4,wbacat4,wbgcat4,wbgmcat4 --json && each_below error_linf 1e-13
    done
    for sides in wall 'wall,open,x<0.4?fixed:wall,free'; do
        write_case air "law=euler;box=0,1,0,1;ghosts=$sides;t_end=0.5;H=x*y+y+0.3*x;[initial];$air;[exact];$air"
        ok run air.ini --n 14x12 --scheme wbcat4,wbgmcat4 --json && each_below error_linf 1e-13
    done
}

test_walls_on_a_slope_lose_no_mass() {
    write_case lake "law=shallow-water;box=0,1;ghosts=wall;t_end=0.3;$SLOPE;[initial];h=1+x;u=0.1"
    ok run lake.ini --n 40 --scheme $CONSERVING,lat4 --no-estimate --output s.tsv
    for file in s-*.tsv; do holds '(m - 1.5)^2 < 1e-26' m="$(mean "$file" '$2')"; done
    ok run euler-blast --grid cells --n 16 --scheme wbgcat4,gmcat4,muscl2 --no-estimate --json
    each_below drift 1e-14 && each_below energy_change 1e-3
}

# A wall is a face: the box holds just what half of a periodic one does.
test_a_level_wall_is_a_mirror() {
    local data='t_end=0.2;[initial];rho=2+cos(pi*x);u=0.2*sin(pi*x);p=2+cos(2*pi*x)'
    write_case half "law=euler;box=0,1;ghosts=wall;$data" && write_case whole "law=euler;box=0,2;ghosts=periodic;$data"
    for scheme in ${CONSERVING//,/ } acat4 lat4 central4; do
        ok run half.ini --n 24 --scheme "$scheme" --no-estimate --output half.tsv
        ok run whole.ini --n 48 --scheme "$scheme" --no-estimate --output whole.tsv
        paste <(cut -f 2 half.tsv) <(cut -f 2 whole.tsv) | head -26 >both.tsv
        holds 'd < 1e-22' d="$(mean both.tsv '($1 - $2)^2')"
    done
}

test_walls_keep_the_order() {
    write_case level 'law=euler;box=0,1;ghosts=wall;t_end=0.2;[initial];rho=2+cos(pi*x);u=0;p=2+0.2*cos(pi*x)'
    ok converge level.ini --schemes cat4 --n 40,80,160 --format tsv
    holds 'p > 3.8' p="$(awk '$3 == "rho" && $5 != "NaN" { print $5 }' out)"
    write_case air 'law=euler;box=0,1;ghosts=wall;t_end=0.8;H=x;[initial];rho=exp(-x)*(1+0.2*x);u=0
p=exp(-x)*(1.2+0.2*x)+0.01*exp(-100*(x-0.5)^2)'
    ok converge air.ini --schemes wbcat4 --n 200,400,800 --format tsv
    holds 'p > 1.8' p="$(awk '$3 == "rho" && $7 != "NaN" { print $7 }' out)"
}

test_an_inflow_lets_in_what_it_is_told() {
    for run in "inflow,wall 0.3*t 1.15" "wall,inflow -0.3*t 1.15" "inflow,wall -0.2*t 0.9"; do
        read -r sides flux total <<<"$run"
        write_case pool "law=shallow-water;box=0,1;ghosts=$sides;t_end=1;H=0.1*x;[initial];h=1;u=0;[boundary];q=$flux"
        ok run pool.ini --n 30 --scheme $CONSERVING --no-estimate --output s.tsv
        for file in s-*.tsv; do holds "(m - $total)^2 < 1e-24" m="$(mean "$file" '$2')"; done
    done
    write_case dry 'law=shallow-water;box=0,1;ghosts=inflow,wall;t_end=1;H=0.1*x;[initial];h=0;u=0;[boundary];q=t<0.5?0.1:0'
    ok run dry.ini --n 30 --scheme wbgcat4,muscl2 --no-estimate --output d.tsv
    for file in d-*.tsv; do holds '(m - 0.05)^2 < 1e-14' m="$(mean "$file" '$2')"; done
}

test_symmetry_and_threads() {
    write_case box 'law=euler;box=-1,1,-1,1;ghosts=wall;t_end=0.8;H=0.3*(x^2+y^2);[initial];rho=exp(-H);u=0;v=0
p=exp(-H)+0.1*exp(-8*(x^2+y^2))'
    for scheme in wbgmcat4 gcat4 lat4 weno5; do
        for team in 1 2; do ok run box.ini --n 20 --scheme $scheme --threads $team --no-estimate --output $team.tsv; done
        cmp 1.tsv 2.tsv
        holds 'd < 1e-24' d="$(rows 1.tsv | awk '{ rho[NR - 1] = $3 } END { for (k = 0; k < NR; k++)
            sum += (rho[k] - rho[NR - 1 - k])^2 + (rho[k] - rho[k % 20 * 20 + int(k / 20)])^2; print sum }')"
    done
}

test_a_point_source_has_the_same_total() {
    ok run euler-sedov --grid cells --n 24 --steps 0 --output cells.tsv
    ok run euler-sedov --n 25 --steps 0 --output nodes.tsv
    holds '(c * 24^2 / (n * 25^2) - 0.25)^2 < 1e-8' c="$(mean cells.tsv '$6')" n="$(mean nodes.tsv '$6')"
}

test_the_truths_and_the_estimate() {
    ok run swe-wave --n 100 --t-end 0.01 --scheme cat2 --threads 1 --reference --json
    local on_nodes=$(json error_l1)
    ok run swe-wave --n 100 --t-end 0.01 --scheme cat2 --threads 1 --reference --json --grid cells
    holds 'c > 0.8 * n && c < 1.25 * n' c="$(json error_l1)" n="$on_nodes"
    local tube='law=euler;box=0,1;ghosts=free;t_end=0.2' data='[initial];rho=x<0.5?1:0.125;u=0;p=x<0.5?1:0.1'
    write_case tube "$tube;truth=riemann;$data" && ok run tube.ini --scheme gcat4 --json --output truth.tsv
    local error=$(json error_l1) && holds 'e < 3e-3' e="$error"
    write_case tube "$tube;$data" && ok run tube.ini --scheme gcat4 --json
    holds 'e / t > 0.5 && e / t < 3' e="$(json estimated_error_l1)" t="$error"
    write_case tube "$tube;truth=truth.tsv;$data" && ok run tube.ini --scheme gcat4 --json
    each_below error_linf 1e-12
}

test_a_restart_stays_on_cells() {
    ok run euler-blast --grid cells --n 12x14 --scheme cat4 --set amplitude=0.1 --times 0.05,0.1 --no-estimate --output s.tsv
    ok run euler-blast --from s-1.tsv --scheme cat4 --set amplitude=0.1 --t-end 0.1 --no-estimate --output again.tsv
    lacks err interpolated && same "$(rows again.tsv)" "$(rows s-2.tsv)"
    ok run euler-blast --from s-1.tsv --grid nodes --steps 0 --output nodes.tsv && has err 'to 12 x 14 nodes'
    ok run euler-blast --from nodes.tsv --grid cells --steps 0 && has err 'to 12 x 14 cells'
}

test_rows_on_other_grids_are_other_points() {
    local sweep='accuracy --cases euler-shock-tube --schemes muscl2 --n 32 --samples 6'
    ok bench $sweep --out nodes && ok bench $sweep --grid cells --out cells
    refused 'different plan' bench $sweep --grid cells --out nodes --resume
    "$CATBENCH" report nodes cells --out both >out 2>err || has err gnuplot
    same "$(column both settings | xargs)" 'default grid=cells'
}

test_the_library_offers_it() {
    cat >cells.c <<'END'
#include <catbench.h>
#include <stdio.h>
static void level(const void *context, catbench_point at, double *u) { *u = 1; }
int main(void) {
    const catbench_problem problem = {catbench_law_find("linear", 1), .box = {0, 1}, .initial = level};
    for (int grid = CATBENCH_NODES; grid <= CATBENCH_CELLS + 1; grid++) {
        catbench_error error;
        catbench_solver *solver = catbench_solver_new_on_grid(&problem, NULL, NULL, grid, &(catbench_settings){"cat2", {5}}, &error);
        solver ? printf("%g ", catbench_solver_read(solver, 1, 0, &(double){0}).x) : puts(error.message);
        catbench_solver_release(solver);
    }
}
END
    $CC $SANITIZERS -I"$ROOT/core" cells.c -L"$BUILD" -lcatbench -Wl,-rpath,"$BUILD" -o cells
    same "$(./cells)" '0.25 0.3 unknown kind of grid, 2'
}

run_tests
