# The first `compared` series against the peak alone. The others run from memory, and stand under the roofline.
has_roof = series > compared
if (has_roof) {
    stats data index compared:series - 1 using 1 name "X" nooutput
    stats data index compared:series - 1 using 2 name "Y" nooutput
}
bar_letters = 0
do for [k = 1:compared] { bar_letters = greater(bar_letters, strlen(caption[k])) }
key_panel = 2
top_margin = 28
least_height = greater(least_height, top_margin + bottom_margin + 16 * compared)
evaluate lay_out(1 + has_roof, has_roof ? 400 : 560, 360, series - compared)
left_margin = lesser(20 + 8.6 * bar_letters, cell_width / 2)
evaluate panel(1)
set label 3 "n = " . size at graph 0.5, graph 1 center offset 0, 0.8
set xlabel sprintf("share of the peak of %.0f GFLOP/s (%%)", peak)
set xrange [0:100]; set yrange [compared + 0.7:0.3]
set grid xtics noytics
set ytics () scale 0 noenhanced
set for [k = 1:compared] ytics add (as_tick(caption[k]) k)
set style fill solid 0.7 noborder
plot for [k = 1:compared] data index k - 1 using (0):(k):(0):(100 * $2 / peak):(k - 0.35):(k + 0.35) with boxxyerror linecolor rgb colour[k], \
     for [k = 1:compared] data index k - 1 using (100 * $2 / peak):(k):(100 * $3 / peak):(100 * $4 / peak) with xerrorbars pointtype -1 linecolor rgb "black"
if (has_roof) {
    left_margin = 62
    evaluate panel(2)
    set label 3 sprintf("from memory, at up to %.0f GB/s", bandwidth)
    set xlabel "arithmetic intensity (FLOP/byte)"
    evaluate y_label("GFLOP/s of one core")
    ridge = 1.0 * peak / bandwidth
    evaluate log_axis("x", lesser(X_min / 1.3, ridge / 3), greater(X_max, ridge) * 1.3, x_parts)
    evaluate log_axis("y", lesser(Y_min, peak / 2.0) / 1.1, greater(Y_max, peak) * 1.1, y_parts)
    set ytics scale 0.6, 0.3 enhanced
    set grid xtics ytics
    set samples 600
    plot (x < ridge ? x * bandwidth : peak) with lines linewidth 1.5 linecolor rgb "#333333" notitle, \
         for [k = compared + 1:series] data index k - 1 using 1:2 with points pointtype marker[k] linewidth 1.5 linecolor rgb colour[k] title caption[k], \
         data index compared:series - 1 using 1:2:(valid(5) ? sprintf("%.0f", $5) : "") with labels left offset 0.7, 0 font small_font notitle, \
         for [k = first_lettered:last_lettered] data index k - 1 using 1:2:(letters[k]) with labels font letter_font textcolor rgb colour[k] notitle
}
unset multiplot
