# Against the order, for each case: the time over the baseline's, and the errors of both.
evaluate lay_out(2, 370, 340, series)
set xrange [least_positive[1] - 0.4:most_positive[1] + 0.4]
set xtics 2
set xlabel "order of accuracy"
evaluate panel(1)
low = lesser(lesser(least_positive[2], least_positive[3]), 1); high = greater(greater(most_positive[2], most_positive[4]), 1)
room = 0.04 * (high - low) + 0.01
set yrange [low - room:high + room]
set ytics tick_step(high - low + 2 * room, y_parts)
evaluate y_label("time of " . subject . " over " . baseline)
plot 1 with lines linestyle 100 notitle, \
     for [k = 1:series] data index k - 1 using 1:2:3:4 with yerrorbars pointtype -1 linecolor rgb colour[k] notitle, \
     for [k = 1:series] data index k - 1 using 1:2 with linespoints \
     pointtype marker[k] dashtype dash[k] linewidth 1.5 linecolor rgb colour[k] title caption[k], \
     for [k = first_lettered:last_lettered] data index k - 1 using 1:2:(letters[k]) with labels font letter_font textcolor rgb colour[k] notitle
evaluate panel(2)
low = lesser(least_positive[5], least_positive[6]); high = greater(most_positive[5], most_positive[6])
evaluate low > 0 ? log_axis("y", low, high, y_parts) : log_axis("y", 0.1, 1, y_parts)
evaluate y_label("L1 error")
plot for [k = 1:series] data index k - 1 using 1:6 with linespoints pointtype marker[k] pointsize 0.5 * dot dashtype dash[k] linewidth 0.7 linecolor rgb colour[k], \
     for [k = 1:series] data index k - 1 using 1:5 with linespoints pointtype marker[k] dashtype dash[k] linewidth 1.5 linecolor rgb colour[k], \
     for [k = first_lettered:last_lettered] data index k - 1 using 1:5:(letters[k]) with labels font letter_font textcolor rgb colour[k] notitle
unset multiplot
