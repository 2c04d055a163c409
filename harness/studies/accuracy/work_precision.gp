# Error against the time to solution.
evaluate begin(width, 460)
set title heading noenhanced
set logscale xy
set format xy power_of_ten
set xlabel "time to solution (s)"
set ylabel "L1 error"
set key outside right top
if (reference_error > 0) {
    set arrow from graph 0, first reference_error to graph 1, first reference_error nohead linestyle 100
    set label "the reference's own error" at graph 0.01, first reference_error offset 0, 0.6 textcolor rgb "#555555"
}
plot for [k = 1:series] data index k - 1 using 3:2:4:5 with xerrorbars pointtype 0 linecolor rgb colour[k] notitle, \
     for [k = 1:series] data index k - 1 using 3:2 with linespoints \
     pointtype marker[k] dashtype dash[k] linewidth 1.5 linecolor rgb colour[k] title caption[k]
