# Time against order, with a line for each case.
evaluate lay_out(1, 560, 400, series)
evaluate panel(1)
evaluate order_axis
evaluate log_axis("y", lesser(least_positive[2], least_positive[3]), greater(most_positive[2], most_positive[4]), y_parts)
evaluate y_label("time for an update (ns)")
plot for [k = 1:series] data index k - 1 using 1:2:3:4 with yerrorbars pointtype -1 linecolor rgb colour[k] notitle, \
     for [k = 1:series] data index k - 1 using 1:2 with linespoints \
     pointtype marker[k] dashtype dash[k] linewidth 1.5 linecolor rgb colour[k] title caption[k], \
     for [k = first_lettered:last_lettered] data index k - 1 using 1:2:(letters[k]) with labels font letter_font textcolor rgb colour[k] notitle
unset multiplot
