# Against the order, for each case: the time over the baseline's, and the errors of both.
evaluate begin(920, 360)
stats data using 1 name "X" nooutput; stats data using 2 name "Y" nooutput
set multiplot layout 1, 2 margins screen 0.085, screen 0.77, screen 0.21, screen 0.96 spacing screen 0.11
set xrange [X_min - 0.5:X_max + 0.5]
set xtics 2
set xlabel "order of accuracy"
set yrange [0:(Y_max > 1 ? Y_max : 1) * 1.1]
set ylabel "time of " . subject . " over that of " . baseline noenhanced
set key at screen 0.78, screen 0.96 top left vertical
plot 1 with lines linestyle 100 notitle, \
     for [k = 1:series] data index k - 1 using 1:2:3:4 with yerrorbars pointtype 0 linecolor rgb colour[k] notitle, \
     for [k = 1:series] data index k - 1 using 1:2 with linespoints pointtype marker[k] linewidth 1.5 linecolor rgb colour[k] title caption[k]
unset key
stats [*:*][*:*] data using (valid(5) && $5 > 0 ? $5 : 1e-300) name "E" nooutput
if (E_max > 1e-300) { set autoscale y } else { set yrange [0.1:1] }
set logscale y
set format y power_of_ten
set ylabel "L1 error"
plot for [k = 1:series] data index k - 1 using 1:6 with linespoints pointtype 1 pointsize 0.5 dashtype 2 linecolor rgb colour[k], \
     for [k = 1:series] data index k - 1 using 1:5 with linespoints pointtype marker[k] linewidth 1.5 linecolor rgb colour[k]
unset multiplot
