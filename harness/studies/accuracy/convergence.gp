# Error against grid size. A fan in the corner has the slopes of the design orders.
evaluate begin(width, 460)
stats data using 1 name "X" nooutput; stats data using 2 name "Y" nooutput
set title heading noenhanced
set logscale x 2
set logscale y
set format y power_of_ten
set xrange [X_min / 1.2:X_max * 1.2]
set xlabel "n (nodes along a direction)"
set ylabel "L1 error"
set key outside right top
if (reference_error > 0) {
    set arrow from graph 0, first reference_error to graph 1, first reference_error nohead linestyle 100
    set label "the reference's own error" at graph 0.01, first reference_error offset 0, 0.6 textcolor rgb "#555555"
}
span = (1.0 * X_max / X_min)**0.22
start = Y_min * span**highest_order
if (span > 1.05) {
    do for [order in orders] {
        set arrow from X_min, start to X_min * span, start / span**order nohead linecolor rgb "#777777"
        set label order at X_min * span, start / span**order left offset 0.4, 0 font ",10" textcolor rgb "#555555"
    }
}
plot for [k = 1:series] data index k - 1 using 1:2 with linespoints \
     pointtype marker[k] dashtype dash[k] linewidth 1.5 linecolor rgb colour[k] title caption[k]
