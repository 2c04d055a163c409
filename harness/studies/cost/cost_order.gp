# Time against order. A point has its order's colour, and a line joins a family.
evaluate begin(760, 440)
stats data using 1 name "X" nooutput; stats data using 2 name "Y" nooutput
set title heading noenhanced
set logscale xy
set xlabel "order of accuracy"
set ylabel "time for an update (ns)"
set y2label "time for a step (ms)"
set border 11
set xrange [1.8:(X_max > 10 ? X_max : 10) * 1.12]
set xtics (2, 4, 5, 6, 8, 10, 12, 14, 16)
set yrange [10**floor(log10(Y_min)):10**floor(log10(Y_max) + 1)]
set logscale y2
set y2range [10**floor(log10(Y_min)) * nodes / 1e6:10**floor(log10(Y_max) + 1) * nodes / 1e6]
set y2tics nomirror
set key top left
plot for [k = 1:series] data index k - 1 using 1:2 with lines dashtype dash[k] linecolor rgb "#777777" notitle, \
     for [k = 1:series] data index k - 1 using 1:2:3:4:5 with yerrorbars pointtype marker[k] pointsize 1 linecolor rgb variable notitle, \
     for [k = 1:series] keyentry with linespoints pointtype marker[k] dashtype dash[k] linecolor rgb "#555555" title caption[k]
