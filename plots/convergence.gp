# Error against grid size. Under the last sound point of each order is a line with that slope.
evaluate begin(760, 460)
stats data using 1:2 nooutput
set title heading noenhanced
set logscale x 2
set logscale y
set format y power_of_ten
set xrange [STATS_min_x / 1.45:STATS_max_x * 1.45]
set xlabel "n (nodes along a direction)"
set ylabel "L1 error"
set key outside right top
if (reference_error > 0) {
    set arrow from graph 0, first reference_error to graph 1, first reference_error nohead linestyle 100
    set label "the reference's own error" at graph 0.01, first reference_error offset 0, 0.6 textcolor rgb "#555555"
}
plot for [k = 1:series] data index k - 1 using 1:2 with linespoints \
     pointtype marker[k] dashtype dash[k] linewidth 1.5 linecolor rgb colour[k] title caption[k], \
     data using 1:($2 / 3):(-0.3 * $1):($2 / 3 * (0.7**-$6 - 1)) with vectors nohead linecolor rgb "#777777" notitle, \
     data using 1:($2 / 3):(valid(6) ? sprintf("%.0f", $6) : "") with labels left offset 0.4, -0.2 textcolor rgb "#555555" notitle
