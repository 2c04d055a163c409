# Strong speed-up and weak efficiency, beside the ideal and the control. The ticks are listed, since gnuplot's versions differ on them.
longest_caption = greater(longest_caption, has_control * strlen("independent copies"))
key_entry_width = 64 + 7.6 * longest_caption
evaluate lay_out(greater(1, has_strong + has_weak), 340, print_width > 0 ? least_height : 340, series + 1 + has_control)
set xrange [0.95:most_threads * 1.06]
set logscale x
set xtics () ; set for [team in teams] xtics add (team team + 0)
unset mxtics
set xlabel "threads"
set style line 101 linecolor rgb "#333333" linewidth 1.5 dashtype (2, 4) pointsize 0.6 * dot
if (cores < most_threads && cores > 1) {
    set arrow from cores, graph 0 to cores, graph 1 nohead linestyle 100
    set label 3 "threads share cores" at cores, graph 0.02 left rotate by 90 offset 1, 0 textcolor rgb "#555555"
}
# The first panel has the key of both, so each panel plots every series, and leaves out the points of the other.
if (has_strong) {
    evaluate panel(1)
    set yrange [0.85 * lowest:1.15 * highest]
    set logscale y
    set ytics () ; set for [team in teams] ytics add (team team + 0)
    set ytics add ("0.125" 0.125, "0.25" 0.25, "0.5" 0.5)
    if (highest <= 4 * lowest) { set ytics add ("1.25" 1.25, "1.5" 1.5, "1.75" 1.75) }
    unset mytics
    evaluate y_label("strong speed-up")
    plot x with lines linestyle 100 title "ideal", \
         NaN with lines linestyle 101 title (has_control ? "independent copies" : ""), \
         for [k = 1:series] data index k - 1 using 1:(is_weak[k] ? NaN : $5) with linespoints linestyle 101 pointtype marker[k] linecolor rgb colour[k] notitle, \
         for [k = 1:series] data index k - 1 using 1:(is_weak[k] ? NaN : $2):3:4 with yerrorbars pointtype 0 linecolor rgb colour[k] notitle, \
         for [k = 1:series] data index k - 1 using 1:(is_weak[k] ? NaN : $2) with linespoints \
         pointtype marker[k] dashtype dash[k] linewidth 1.5 linecolor rgb colour[k] title caption[k], \
         for [k = first_lettered:last_lettered] data index k - 1 using 1:(is_weak[k] ? NaN : $2):(letters[k]) with labels font letter_font textcolor rgb colour[k] notitle
    unset logscale y
}
if (has_weak) {
    evaluate panel(1 + has_strong)
    room = 0.04 * (weak_highest - weak_lowest) + 0.5
    set yrange [weak_lowest - room:weak_highest + room]
    unset ytics
    set ytics nomirror out scale 0.6, 0.3 tick_step(weak_highest - weak_lowest + 2 * room, y_parts)
    evaluate y_label("weak efficiency (%)")
    plot 100 with lines linestyle 100 title "ideal", \
         NaN with lines linestyle 101 title (has_control ? "independent copies" : ""), \
         for [k = 1:series] data index k - 1 using 1:(is_weak[k] ? 100 * $5 / $1 : NaN) with linespoints linestyle 101 pointtype marker[k] linecolor rgb colour[k] notitle, \
         for [k = 1:series] data index k - 1 using 1:(is_weak[k] ? 100 * $2 / $1 : NaN):(100 * $3 / $1):(100 * $4 / $1) with yerrorbars pointtype 0 linecolor rgb colour[k] notitle, \
         for [k = 1:series] data index k - 1 using 1:(is_weak[k] ? 100 * $2 / $1 : NaN) with linespoints \
         pointtype marker[k] dashtype dash[k] linewidth 1.5 linecolor rgb colour[k] title caption[k], \
         for [k = first_lettered:last_lettered] data index k - 1 using 1:(is_weak[k] ? 100 * $2 / $1 : NaN):(letters[k]) with labels font letter_font textcolor rgb colour[k] notitle
}
unset multiplot
