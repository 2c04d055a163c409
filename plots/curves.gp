# Several curves, with a panel for each variable. A series with no marker is a plain line.
panels = words(variables)
evaluate begin(panels > 1 ? 920 : 640, 360)
set multiplot layout 1, panels title heading noenhanced
set autoscale xfix
set xlabel "x"
set key below horizontal samplen 2
do for [v = 1:panels] {
    set ylabel word(variables, v) . difference noenhanced
    plot for [k = 1:series] data index k - 1 using 1:(column(1 + v)) with linespoints pointtype (marker[k] ? marker[k] : -1) \
         pointsize 0.4 dashtype dash[k] linewidth 1.2 linecolor rgb colour[k] title caption[k]
}
unset multiplot
