# A panel for each variable against the truth, then the deviation and the orders if there are any.
count = words(variables)
panels = count + (deviation ne "") + (top_half_width > 0)
evaluate begin(760, 90 + 190 * panels)
set multiplot layout panels, 1 title heading noenhanced margins char 13, screen 0.96, char 4, char 3.5 spacing char 2.2
set autoscale xfix
set offsets 0, 0, graph 0.05, graph 0.05
do for [panel = 1:panels] {
    if (panel == panels) { set xlabel "x" }
    if (panel == 1) { set key at graph 1, graph 1 bottom right horizontal maxrows 1 } else { unset key }
    if (panel <= count + (deviation ne "")) {
        shown = panel <= count ? 4 + panel : 4
        set ylabel (panel <= count ? word(variables, panel) : word(variables, 1) . " " . deviation) noenhanced
        plot data index 0 using 1:(column(shown)) with points pointtype marker[1] pointsize 0.35 linecolor rgb colour[1] title caption[1], \
             data index series - 1 using 1:(column(shown)) with lines linecolor rgb (series > 1 ? 0 : colour[1]) title (series > 1 ? caption[series] : "")
    } else {
        set ylabel "order in the last step"
        set yrange [0.5:2 * top_half_width + 0.5]
        set ytics 2, 2; set ytics add (1)
        plot data index 0 using 1:3:(order_colour[int($3) / 2 + 1]) with points pointtype 5 pointsize 0.35 linecolor rgb variable
    }
}
unset multiplot
