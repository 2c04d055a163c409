# Strong speed-up and weak efficiency, beside the ideal.
evaluate begin(920, 400)
set multiplot layout 1, 2 title heading noenhanced
set datafile missing NaN
set logscale xy 2
set xrange [0.93:most_threads * 1.08]
set yrange [0.7:most_threads * 1.15]
if (most_threads <= 4) { set ytics (0.75, 1, 1.25, 1.5, 1.75, 2, 2.5, 3, 3.5, 4) }
set xlabel "threads"
set ylabel "strong speed-up over one thread"
set key top left
plot x with lines linestyle 100 title "ideal", \
     for [k = 1:series] data index k - 1 using 1:($5 > 0 ? $2 : NaN):3:4 with yerrorlines \
     pointtype marker[k] dashtype dash[k] linewidth 1.5 linecolor rgb colour[k] title caption[k]
unset logscale y
set ytics autofreq
set yrange [0:110 < *]
set ylabel "weak efficiency (%)"
unset key
plot 100 with lines linestyle 100, \
     for [k = 1:series] data index k - 1 using 1:($6 > 0 ? 100 * $2 / $1 : NaN):(100 * $3 / $1):(100 * $4 / $1) with yerrorlines \
     pointtype marker[k] dashtype dash[k] linewidth 1.5 linecolor rgb colour[k]
unset multiplot
