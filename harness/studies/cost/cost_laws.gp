# Time against order, with a line for each case.
evaluate begin(760, 400)
stats data using 1 name "X" nooutput; stats data using 2 name "Y" nooutput
set xrange [1.8:(X_max > 10 ? X_max : 10) * 1.12]
set yrange [10.0**floor(log10(Y_min)):10.0**floor(log10(Y_max) + 1)]
set logscale xy
set xtics (2, 4, 5, 6, 8, 10, 12, 14, 16)
set xlabel "order of accuracy"
set ylabel "time for an update (ns)"
set key top left
plot for [k = 1:series] data index k - 1 using 1:2:3:4 with yerrorbars pointtype 0 linecolor rgb colour[k] notitle, \
     for [k = 1:series] data index k - 1 using 1:2 with linespoints pointtype marker[k] linewidth 1.5 linecolor rgb colour[k] title caption[k]
