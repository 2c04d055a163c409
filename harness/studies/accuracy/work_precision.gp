# Error against the time to solution.
evaluate lay_out(1, 640, 430, series)
evaluate panel(1)
evaluate log_axis("x", lesser(least_positive[3], least_positive[4]), greater(most_positive[3], most_positive[5]), x_parts)
evaluate log_axis("y", lesser(least_positive[2], reference_error), greater(most_positive[2], reference_error), y_parts)
set xlabel "time to solution (s)"
evaluate y_label("L1 error")
if (reference_error > 0) {
    set arrow from graph 0, first reference_error to graph 1, first reference_error nohead linestyle 100
    set label "the reference's own error" at graph 0.01, first reference_error offset 0, 0.6 textcolor rgb "#555555"
}
plot for [k = 1:series] data index k - 1 using 3:2:4:5 with xerrorbars pointtype -1 linecolor rgb colour[k] notitle, \
     for [k = 1:series] data index k - 1 using 3:2 with linespoints \
     pointtype marker[k] dashtype dash[k] linewidth 1.5 linecolor rgb colour[k] title caption[k], \
     for [k = first_lettered:last_lettered] data index k - 1 using 3:2:(letters[k]) with labels font letter_font textcolor rgb colour[k] notitle
unset multiplot
