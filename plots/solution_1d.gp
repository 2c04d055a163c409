# A row of panels for each quantity, and a column for each time. One quantity alone has its times below each other.
# kind: 0 a field, 1 a deviation, 2 the orders, 3 the surface over the bed. A series with no marker is a line.
across = panels == times ? (times > 4 ? 2 : 1) : times
down = (panels + across - 1) / across
panel_width = across > 1 ? 400 : 650
panel_height = panels == 1 ? 340 : 175
gap = times > 1 ? 56 : 36
width = 20 + across * (panel_width + 90)
top = 44 + 18 * ((last[1] - first[1]) / 6 + 1) + (times > 1 ? 20 : 0)
height = top + down * (panel_height + gap) - gap + 56
evaluate begin(width, height)
set multiplot
set label 1 heading at screen 0.5, screen 1 - 16.0 / height center noenhanced
set autoscale xfix
do for [p = 1:panels] {
    left = 90.0 + (p - 1) % across * (panel_width + 90)
    upper = 1.0 * height - top - (p - 1) / across * (panel_height + gap)
    set lmargin at screen left / width; set rmargin at screen (left + panel_width) / width
    set tmargin at screen upper / height; set bmargin at screen (upper - panel_height) / height
    set label 2 subject[p] at graph 0.5, graph 1 center offset 0, 0.8 noenhanced
    set xlabel (p > panels - across ? "x" : "")
    set ylabel quantity[p] noenhanced
    if (p == 1) { set key at screen 0.5, screen 1 - 30.0 / height top center horizontal maxcols 6 samplen 2 } else { unset key; unset label 1 }
    room = 0.06 * (highest[p] - lowest[p]) + 1e-9 * abs(highest[p]) + (highest[p] == 0 && lowest[p] == 0)
    set yrange [lowest[p] - room:highest[p] + room]
    digits = ceil(log10((abs(highest[p]) + room) / room))
    set format y sprintf("%%.%dg", digits < 5 ? 5 : digits)
    if (kind[p] == 2) {
        set yrange [0.5:2 * top_half_width + 0.5]
        set ytics 2, 2; set ytics add (1)
        plot data index last[p] - 1 using 1:3:(order_colour[int($3) / 2 + 1]) with points pointtype 5 pointsize 0.35 linecolor rgb variable
    } else {
        plot for [k = 1:kind[p] == 3] data index first[p] - 1 using 1:5 with filledcurves y = lowest[p] - room linecolor rgb "#D5C7AE" notitle, \
             for [k = first[p]:last[p]] data index k - 1 using 1:(column(shown[p])) with linespoints pointtype (marker[k] ? marker[k] : -1) \
                 pointsize (format eq "png" ? 0.55 : format eq "pdf" ? 0.3 : 0.45) linewidth (marker[k] ? 0.6 : 1.1) linecolor rgb colour[k] title caption[k]
    }
}
unset multiplot
