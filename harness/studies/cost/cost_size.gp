# Time against grid size: for an update, and for a step.
evaluate begin(920, 400)
set multiplot layout 1, 2 title heading noenhanced
set logscale xy
set format x power_of_ten
set xlabel "nodes"
set ylabel "time for an update (ns)"
unset key
plot for [k = 1:series] data index k - 1 using 1:2:3:4 with yerrorlines pointtype marker[k] dashtype dash[k] linewidth 1.5 linecolor rgb colour[k]
set ylabel "time for a step (s)"
set format y power_of_ten
set key top left
plot for [k = 1:series] data index k - 1 using 1:($1 * $2 / 1e9):($1 * $3 / 1e9):($1 * $4 / 1e9) with yerrorlines \
     pointtype marker[k] dashtype dash[k] linewidth 1.5 linecolor rgb colour[k] title caption[k]
unset multiplot
