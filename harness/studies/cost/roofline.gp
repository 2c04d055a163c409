# Each kernel under the limits that arithmetic and memory set.
evaluate begin(760, 440)
stats data using 1 name "X" nooutput; stats data using 2 name "Y" nooutput
set title heading noenhanced
set logscale xy
set xlabel "arithmetic intensity (FLOP/byte)"
set ylabel "performance of one core (GFLOP/s)"
ridge = 1.0 * peak / bandwidth
set xrange [(X_min < ridge ? X_min : ridge) / 3:(X_max > ridge ? X_max : ridge) * 3]
set yrange [(Y_min < peak / 8.0 ? Y_min : peak / 8.0) / 1.5:(Y_max > peak ? Y_max : peak) * 1.5]
set ytics (0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500)
set key outside right top samplen 1
set samples 600
set label sprintf("%.0f GFLOP/s, %.0f GB/s", peak, bandwidth) at graph 0.99, first peak right offset 0, 0.7
plot (x < ridge ? x * bandwidth : peak) with lines linewidth 1.5 linecolor rgb "#333333" notitle, \
     for [k = 1:series] data index k - 1 using 1:2:3:4 with yerrorbars pointtype marker[k] pointsize 1 linecolor rgb colour[k] notitle, \
     for [k = 1:series] keyentry with points pointtype marker[k] pointsize 1 linecolor rgb colour[k] title caption[k]
