# One bar for each scheme: where its time goes, and which orders it used.
evaluate begin(920, 170 + 34 * series)
stats data using ($3 > $1 ? $3 : $1) name "Y" nooutput
set multiplot title heading noenhanced
set style fill solid 1 border linecolor rgb "white"
set grid xtics noytics
set yrange [series + 0.6:0.4]
set ytics () scale 0 noenhanced
set for [k = 1:series] ytics add (caption[k] k)
set key at graph 0.5, graph 1 bottom center horizontal samplen 1.2 maxrows 1
set tmargin 4; set bmargin 3.5
set lmargin at screen 0.1; set rmargin at screen 0.58
set xrange [0:Y_max * 1.32]
set xlabel "time over that of the first scheme of the same order"
array part[3] = ["indicators", "fluxes", "rest"]
array shade[3] = [0x222222, 0x888888, 0xCCCCCC]
edge(p) = column(1) * (p == 0 ? 0 : p == 1 ? column(4) : p == 2 ? column(4) + column(5) : 1)
row(offset) = column(-2) + 1 + offset
plot for [p = 1:3] data using 1:(row(0)):(edge(p - 1)):(edge(p)):(row(-0.33)):(row(0.33)) with boxxyerror linecolor rgb shade[p] title part[p], \
     data using 1:(row(0)):2:3 with xerrorbars pointtype 0 linecolor rgb "black" notitle, \
     data using 3:(row(0)):(valid(6) ? sprintf("%.2f × %s", column(6), word(baselines, int(row(0)))) : "") with labels noenhanced left offset 0.6, 0 notitle

set lmargin at screen 0.62; set rmargin at screen 0.97
unset ytics
set xrange [0:100]
set xlabel "share of the updates (%)"
below(p) = 100 * (sum [q = 0:p - 1] column(7 + q))
plot for [p = 0:top_half_width] data using 1:(row(0)):(below(p)):(below(p + 1)):(row(-0.33)):(row(0.33)) with boxxyerror \
     linecolor rgb order_colour[p + 1] title (p ? sprintf("%d", 2 * p) : "order 1")
unset multiplot
