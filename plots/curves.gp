# Several curves, with a panel for each variable. A series with no marker is a plain line.
panels = words(variables)
left_margin = 92
evaluate lay_out(panels, panels > 1 ? 400 : 540, 320, series)
stats data using 1 name "X" nooutput
set xtics tick_step(X_max - X_min, x_parts)
set autoscale fix
set offsets 0, 0, graph 0.04, graph 0.04
set xlabel "x"
do for [v = 1:panels] {
    evaluate panel(v)
    evaluate y_label(word(variables, v) . difference)
    plot for [k = 1:series] data index k - 1 using 1:(column(1 + v)) with linespoints pointtype (marker[k] ? marker[k] : -1) \
         pointsize 0.55 * dot dashtype dash[k] linewidth 1.2 linecolor rgb colour[k] title caption[k], \
         for [k = first_lettered:last_lettered] data index k - 1 using 1:(column(1 + v)):(letters[k]) with labels font small_font textcolor rgb colour[k] notitle
}
unset multiplot
