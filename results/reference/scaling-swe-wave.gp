# Written by catbench. In this folder, 'gnuplot scaling-swe-wave.gp' draws the figure again.
name = "scaling-swe-wave"
series = 8
array caption[series]; array colour[series]; array marker[series]; array dash[series]
heading = "swe-wave"
array is_weak[32]
colour[1] = 0xE69F00; marker[1] = 7; dash[1] = 1; caption[1] = "cat2, n = 50000, in cache"
is_weak[1] = 0
colour[2] = 0xE69F00; marker[2] = 7; dash[2] = 1; caption[2] = "cat2, n = 200000"
is_weak[2] = 1
colour[3] = 0xE69F00; marker[3] = 7; dash[3] = 2; caption[3] = "cat2, n = 4500000, in memory"
is_weak[3] = 0
colour[4] = 0x0072B2; marker[4] = 7; dash[4] = 1; caption[4] = "cat4, n = 50000, in cache"
is_weak[4] = 0
colour[5] = 0x0072B2; marker[5] = 7; dash[5] = 1; caption[5] = "cat4, n = 200000"
is_weak[5] = 1
colour[6] = 0x0072B2; marker[6] = 7; dash[6] = 2; caption[6] = "cat4, n = 4500000, in memory"
is_weak[6] = 0
colour[7] = 0x0072B2; marker[7] = 9; dash[7] = 1; caption[7] = "acat4, n = 50000, in cache"
is_weak[7] = 0
colour[8] = 0x0072B2; marker[8] = 6; dash[8] = 1; caption[8] = "wbcat4, n = 50000, in cache"
is_weak[8] = 0
teams = " 1 2"
most_threads = 2
cores = 2
has_strong = 1
has_weak = 1

# The common style. For another format: gnuplot -e "format = 'pdf'" NAME.gp
if (!exists("format")) format = "svg"
data = "./" . name . ".dat"

# A script sets its size in points, and then evaluates this.
begin(width, height) = (format eq "pdf" ? sprintf("set terminal pdfcairo size %f in, %f in font 'Helvetica,13' linewidth 0.8", width / 100.0, height / 100.0) \
    : format eq "png" ? sprintf("set terminal pngcairo size %d, %d font 'Helvetica,10' fontscale 2 linewidth 2 pointscale 2", 2 * width, 2 * height) \
    : sprintf("set terminal svg size %d, %d font 'Helvetica,13' background 'white'", width, height)) . "; set output './' . name . '.' . format"

set encoding utf8
set border 3 linecolor rgb "#333333"
set tics nomirror out scale 0.6, 0.3
set grid xtics ytics linetype 1 linecolor rgb "#E2E2E2"
set key noenhanced Left reverse samplen 2.5 spacing 1.15
set errorbars 0.6 dashtype solid
set pointsize (format eq "svg" ? 0.7 : format eq "pdf" ? 0.55 : 1)
set style line 100 linecolor rgb "#777777" linewidth 1 dashtype 2
power_of_ten = "10^{%L}"

# A round step that cuts a span into about so many parts.
round_up(step, power) = power * (step > 5 * power ? 10 : step > 2 * power ? 5 : step > power ? 2 : 1)
tick_step(span, parts) = round_up(1.0 * span / (parts < 2 ? 2 : parts), 10.0**floor(log10(1.0 * span / (parts < 2 ? 2 : parts))))

# Strong speed-up and weak efficiency, beside the ideal. The ticks are listed, since gnuplot's versions differ on them.
key_height = 22 * (series + 1 - (has_strong ? sum [k = 1:series] is_weak[k] : 0))
height = 390.0 + key_height
evaluate begin(has_strong && has_weak ? 920 : 640, height)
set multiplot layout 1, has_strong + has_weak title heading noenhanced
set xrange [0.95:most_threads * 1.06]
set logscale x
set xtics () ; set for [team in teams] xtics add (team team + 0)
unset mxtics
set xlabel "threads"
set bmargin at screen (key_height + 66) / height
if (cores < most_threads && cores > 1) {
    set arrow from cores, graph 0 to cores, graph 1 nohead linestyle 100
    set label "threads share cores" at cores, graph 0.02 left rotate by 90 offset 1, 0 textcolor rgb "#555555"
}
if (has_strong) {
    set yrange [0.85:most_threads * 1.25]
    set logscale y
    set ytics () ; set for [team in teams] ytics add (team team + 0)
    if (most_threads <= 4) { set ytics add ("1.25" 1.25, "1.5" 1.5, "1.75" 1.75) }
    unset mytics
    set ylabel "strong speed-up over one thread"
    set key at graph 0.5, screen (key_height + 8) / height top center vertical font ",11"
    plot x with lines linestyle 100 title "ideal", \
         for [k = 1:series] data index k - 1 using 1:(is_weak[k] ? NaN : $2):3:4 with yerrorbars pointtype 0 linecolor rgb colour[k] notitle, \
         for [k = 1:series] data index k - 1 using 1:(is_weak[k] ? NaN : $2) with linespoints \
         pointtype marker[k] dashtype dash[k] linewidth 1.5 linecolor rgb colour[k] title (is_weak[k] ? "" : caption[k])
    unset logscale y
}
if (has_weak) {
    set ytics 20
    set yrange [0:110 < *]
    set ylabel "weak efficiency (%)"
    set key at graph 0.5, screen (key_height + 8) / height top center vertical font ",11"
    plot 100 with lines linestyle 100 notitle, \
         for [k = 1:series] data index k - 1 using 1:(is_weak[k] ? 100 * $2 / $1 : NaN):(100 * $3 / $1):(100 * $4 / $1) with yerrorbars pointtype 0 linecolor rgb colour[k] notitle, \
         for [k = 1:series] data index k - 1 using 1:(is_weak[k] ? 100 * $2 / $1 : NaN) with linespoints \
         pointtype marker[k] linewidth 1.5 linecolor rgb colour[k] title (is_weak[k] ? caption[k] : "")
}
unset multiplot
