# Time against order. A point has its order's colour, and a line joins a family.
right_margin = 72
evaluate lay_out(1, 620, 410, series)
evaluate panel(1)
evaluate order_axis
low = lesser(least_positive[2], least_positive[3]); high = greater(most_positive[2], most_positive[4])
evaluate log_axis("y", low, high, y_parts)
evaluate log_axis("y2", low * nodes / 1e6, high * nodes / 1e6, y_parts)
set y2tics nomirror out scale 0.6, 0.3
set border 11
evaluate y_label("time for an update (ns)")
set label 3 "time for a step (ms)" at screen (cell_width - 14) / width, graph 0.5 center rotate by 90
plot for [k = 1:series] data index k - 1 using 1:2 with lines dashtype dash[k] linewidth 1.3 linecolor rgb "#555555" notitle, \
     for [k = 1:series] data index k - 1 using 1:2:3:4:5 with yerrorbars pointtype marker[k] linewidth 1.3 linecolor rgb variable notitle, \
     for [k = 1:series] keyentry with linespoints pointtype marker[k] dashtype dash[k] linewidth 1.3 linecolor rgb "#555555" title caption[k], \
     for [k = first_lettered:last_lettered] data index k - 1 using 1:2:(letters[k]):5 with labels font letter_font textcolor rgb variable notitle
unset multiplot
