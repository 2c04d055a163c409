# A row of panels for each quantity, and a column for each time. One quantity alone has its times below each other.
# kind: 0 a field, 1 a deviation, 2 the orders, 3 the surface over the bed. A series with no marker is a line.
across = panels == times ? (times > 4 ? 2 : 1) : times
if (print_width > 0) { across = greater(1, lesser(across, floor((fit(0) - 20) / 190))) }
down = (panels + across - 1) / across
width = fit(20 + across * (across > 1 ? 490 : 740))
panel_width = (width - 20) / across - 90
panel_height = lesser(panels == 1 ? 340 : 175, greater(100, (panels == 1 ? 0.7 : 0.45) * panel_width))
gap = times > 1 ? 56 : 36
key_columns = greater(1, floor(width / key_entry_width))
key_rows = (last[1] - first[1]) / key_columns + 1
key_top = heading eq "" ? 2.0 : 30.0
top = key_top + 14 + key_line * key_rows + (times > 1 ? 20 : 0)
height = top + down * (panel_height + gap) - gap + 56
evaluate begin(width, height)
set multiplot
set label 1 heading at screen 0.5, screen 1 - 16.0 / height center noenhanced
set autoscale xfix
stats data using 1 name "X" nooutput
set xtics tick_step(X_max - X_min, panel_width / 60)
do for [p = 1:panels] {
    left = 90.0 + (p - 1) % across * (panel_width + 90)
    upper = 1.0 * height - top - (p - 1) / across * (panel_height + gap)
    set lmargin at screen left / width; set rmargin at screen (left + panel_width) / width
    set tmargin at screen upper / height; set bmargin at screen (upper - panel_height) / height
    set label 2 subject[p] at graph 0.5, graph 1 center offset 0, 0.8 noenhanced
    set xlabel (p > panels - across ? "x" : "")
    set label 3 quantity[p] at screen (left - 79) / width, graph 0.5 center rotate by 90 noenhanced
    if (p == 1) { set key at screen 0.5, screen 1 - key_top / height top center vertical maxrows key_rows width key_trim } else { unset key; unset label 1 }
    room = 0.06 * (highest[p] - lowest[p]) + 1e-9 * abs(highest[p]) + (highest[p] == 0 && lowest[p] == 0)
    set yrange [lowest[p] - room:highest[p] + room]
    set ytics tick_step(highest[p] - lowest[p] + 2 * room, panel_height / 26)
    digits = ceil(log10((abs(highest[p]) + room) / room))
    set format y sprintf("%%.%dg", digits < 5 ? 5 : digits)
    if (kind[p] == 2) {
        set yrange [0.5:2 * top_half_width + 0.5]
        set ytics 2, 2; set ytics add (1)
        plot data index last[p] - 1 using 1:3:(order_colour[int($3) / 2 + 1]) with points pointtype 5 pointsize 0.5 * dot linecolor rgb variable
    } else {
        plot for [k = 1:kind[p] == 3] data index first[p] - 1 using 1:5 with filledcurves y = lowest[p] - room linecolor rgb "#D5C7AE" notitle, \
             for [k = first[p]:last[p]] data index k - 1 using 1:(column(shown[p])) with linespoints pointtype (marker[k] ? marker[k] : -1) \
                 pointsize 0.6 * dot dashtype dash[k] linewidth (marker[k] ? 0.9 : 1.2) linecolor rgb colour[k] title caption[k], \
             for [k = greater(first[p], first_lettered):lesser(last[p], last_lettered)] data index k - 1 using 1:(column(shown[p])):(letters[k]) with labels font small_font textcolor rgb colour[k] notitle
    }
}
unset multiplot
