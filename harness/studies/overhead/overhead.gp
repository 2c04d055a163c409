# One bar for each scheme: where its time goes, and which orders it used.
top_margin = 28
least_height = top_margin + bottom_margin + greater(60, (print_width > 0 ? 17 : 30) * series)
evaluate lay_out(2, 460, 0, 0)
left_margin = lesser(20 + 8.6 * longest_caption, cell_width / 2)
set style fill solid 1 border linecolor rgb "white"
set grid xtics noytics
set yrange [series + 0.6:0.4]
set ytics () scale 0 noenhanced
set for [k = 1:series] ytics add (as_tick(caption[k]) k)
row(offset) = column(-2) + 1 + offset

evaluate panel(1)
set key at screen (cell_left + cell_width / 2) / width, graph 1 bottom center vertical samplen 1 width -2 - is_svg maxrows 1
remark_width = 0
do for [k = 1:series] { remark_width = greater(remark_width, 8 * strlen(remark[k])) }
last = greater(most_positive[1], most_positive[3]) / greater(0.3, 1 - remark_width / (cell_width - left_margin - right_margin))
set xrange [0:last]
set xtics tick_step(last, x_parts)
set xlabel "time over the first of the same order"
array part[3] = ["indicators", "fluxes", "rest"]
array shade[3] = [0x222222, 0x888888, 0xCCCCCC]
edge(p) = column(1) * (p == 0 ? 0 : p == 1 ? column(4) : p == 2 ? column(4) + column(5) : 1)
set for [k = 1:series] label 10 + k remark[k] at remark_at[k], k left offset 0.6, 0 noenhanced
plot for [p = 1:3] data using 1:(row(0)):(edge(p - 1)):(edge(p)):(row(-0.36)):(row(0.36)) with boxxyerror linecolor rgb shade[p] title part[p], \
     data using 1:(row(0)):2:3 with xerrorbars pointtype -1 linecolor rgb "black" notitle
unset for [k = 1:series] label 10 + k

# A wide part is labelled too, since in grey the colours of the orders are alike.
if (across > 1) { unset ytics; left_margin = 20 }
evaluate panel(2)
set key at screen (cell_left + cell_width / 2) / width, graph 1 bottom center vertical samplen 1 width -is_svg maxrows 1
set xrange [0:100]
set xtics 20
set xlabel "share of the updates at each order (%)"
below(p) = 100 * (sum [q = 0:p - 1] column(7 + q))
order_name(p) = sprintf("%d", p ? 2 * p : 1)
is_light(rgb) = rgb / 65536 + rgb / 256 % 256 > 256
plot for [p = 0:top_half_width] data using 1:(row(0)):(below(p)):(below(p + 1)):(row(-0.42)):(row(0.42)) with boxxyerror \
     linecolor rgb order_colour[p + 1] title order_name(p), \
     for [p = 0:top_half_width] data using ((below(p) + below(p + 1)) / 2):(row(0)):(column(7 + p) > 0.05 ? order_name(p) : "") with labels \
     font small_font textcolor rgb (is_light(order_colour[p + 1]) ? "black" : "white") notitle
unset multiplot
