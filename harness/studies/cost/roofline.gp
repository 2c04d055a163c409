# The first `compared` series against the peak alone. The others run from memory, and stand under the roofline.
has_roof = series > compared
evaluate begin(has_roof ? 920 : 560, compared > 16 ? 130 + 17 * compared : 400)
set multiplot layout 1, 1 + has_roof title heading noenhanced
set title "n = " . size
set xlabel sprintf("share of the peak of %.0f GFLOP/s (%%)", peak)
set xrange [0:100]; set yrange [compared + 0.7:0.3]
set grid xtics noytics
set ytics () scale 0 noenhanced
set for [k = 1:compared] ytics add (caption[k] k)
set style fill solid 1 noborder
unset key
plot for [k = 1:compared] data index k - 1 using (0):(k):(0):(100 * $2 / peak):(k - 0.35):(k + 0.35) with boxxyerror linecolor rgb colour[k], \
     for [k = 1:compared] data index k - 1 using (100 * $2 / peak):(k):(100 * $3 / peak):(100 * $4 / peak) with xerrorbars pointtype 0 linecolor rgb "black"
if (has_roof) {
    stats [*:*][*:*] data index compared:series - 1 using 1 name "X" nooutput
    stats [*:*][*:*] data index compared:series - 1 using 2 name "Y" nooutput
    set title "grids that run from memory"
    set xlabel "arithmetic intensity (FLOP/byte)"; set ylabel "performance of one core (GFLOP/s)"
    ridge = 1.0 * peak / bandwidth
    set xrange [(X_min < ridge ? X_min : ridge) / 3:(X_max > ridge ? X_max : ridge) * 3]
    set yrange [(Y_min < peak / 8.0 ? Y_min : peak / 8.0) / 2:peak * 1.5]
    set logscale xy
    set grid xtics ytics
    set xtics (0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000, 3000)
    set ytics (0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500) scale 0.6
    set key bottom right samplen 1
    set samples 600
    set label sprintf("%.0f GFLOP/s, %.0f GB/s", peak, bandwidth) at graph 0.99, first peak right offset 0, 0.7
    plot (x < ridge ? x * bandwidth : peak) with lines linewidth 1.5 linecolor rgb "#333333" notitle, \
         for [k = compared + 1:series] data index k - 1 using 1:2 with points pointtype marker[k] pointsize 1 linecolor rgb colour[k] title caption[k]
}
unset multiplot
