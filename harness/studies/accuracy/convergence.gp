# Error against grid size. A fan in the corner has the slopes of the design orders.
evaluate lay_out(1, 640, 430, series)
evaluate panel(1)
n_min = least_positive[1]
evaluate log_axis("x", n_min, most_positive[1], x_parts)
evaluate log_axis("y", lesser(least_positive[2], reference_error), greater(most_positive[2], reference_error), y_parts)
set xlabel "n (nodes along a direction)"
evaluate y_label("L1 error")
if (reference_error > 0) {
    set arrow from graph 0, first reference_error to graph 1, first reference_error nohead linestyle 100
    set label "the reference's own error" at graph 0.01, first reference_error offset 0, 0.6 textcolor rgb "#555555"
}
span = lesser((most_positive[1] / n_min)**0.22, (most_positive[2] / least_positive[2])**(0.4 / greater(highest_order, 1)))
start = least_positive[2] * span**highest_order
if (span > 1.05) {
    do for [order in orders] {
        set arrow from n_min, start to n_min * span, start / span**order nohead dashtype solid linecolor rgb "#777777"
        set label order at n_min * span, start / span**order left offset 0.4, 0 font small_font textcolor rgb "#555555"
    }
}
plot for [k = 1:series] data index k - 1 using 1:2 with linespoints \
     pointtype marker[k] dashtype dash[k] linewidth 1.5 linecolor rgb colour[k] title caption[k], \
     for [k = first_lettered:last_lettered] data index k - 1 using 1:2:(letters[k]) with labels font letter_font textcolor rgb colour[k] notitle
unset multiplot
