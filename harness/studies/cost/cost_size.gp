# Time against grid size: for an update, and for a step.
stats data using ($1 * lesser($2, $3 > 0 ? $3 : NaN) / 1e9) name "LOW" nooutput; stats data using ($1 * greater($2, $4) / 1e9) name "HIGH" nooutput
evaluate lay_out(2, 400, 370, series)
evaluate log_axis("x", least_positive[1], most_positive[1], x_parts)
set xlabel "nodes"
evaluate panel(1)
evaluate log_axis("y", lesser(least_positive[2], least_positive[3]), greater(most_positive[2], most_positive[4]), y_parts)
evaluate y_label("time for an update (ns)")
plot for [k = 1:series] data index k - 1 using 1:2:3:4 with yerrorbars pointtype -1 linecolor rgb colour[k] notitle, \
     for [k = 1:series] data index k - 1 using 1:2 with linespoints \
     pointtype marker[k] dashtype dash[k] linewidth 1.5 linecolor rgb colour[k] title caption[k], \
     for [k = first_lettered:last_lettered] data index k - 1 using 1:2:(letters[k]) with labels font letter_font textcolor rgb colour[k] notitle
evaluate panel(2)
evaluate log_axis("y", LOW_min, HIGH_max, y_parts)
evaluate y_label("time for a step (s)")
plot for [k = 1:series] data index k - 1 using 1:($1 * $2 / 1e9):($1 * $3 / 1e9):($1 * $4 / 1e9) with yerrorbars pointtype -1 linecolor rgb colour[k], \
     for [k = 1:series] data index k - 1 using 1:($1 * $2 / 1e9) with linespoints \
     pointtype marker[k] dashtype dash[k] linewidth 1.5 linecolor rgb colour[k], \
     for [k = first_lettered:last_lettered] data index k - 1 using 1:($1 * $2 / 1e9):(letters[k]) with labels font letter_font textcolor rgb colour[k] notitle
unset multiplot
