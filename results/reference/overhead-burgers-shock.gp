# Written by catbench. In this folder, 'gnuplot overhead-burgers-shock.gp' draws the figure again.
name = "overhead-burgers-shock"
series = 12
array caption[series]; array colour[series]; array marker[series]; array dash[series]
heading = "burgers-shock, n = 1000"
colour[1] = 0xE69F00; marker[1] = 7; dash[1] = 1; caption[1] = "cat2"
colour[2] = 0x0072B2; marker[2] = 7; dash[2] = 1; caption[2] = "cat4"
colour[3] = 0x009E73; marker[3] = 7; dash[3] = 1; caption[3] = "cat6"
colour[4] = 0xD55E00; marker[4] = 7; dash[4] = 1; caption[4] = "cat8"
colour[5] = 0xCC79A7; marker[5] = 7; dash[5] = 1; caption[5] = "cat10"
colour[6] = 0xE69F00; marker[6] = 9; dash[6] = 3; caption[6] = "acat2"
colour[7] = 0x0072B2; marker[7] = 9; dash[7] = 3; caption[7] = "acat4"
colour[8] = 0x009E73; marker[8] = 9; dash[8] = 3; caption[8] = "acat6"
colour[9] = 0xD55E00; marker[9] = 9; dash[9] = 3; caption[9] = "acat8"
colour[10] = 0xCC79A7; marker[10] = 9; dash[10] = 3; caption[10] = "acat10"
colour[11] = 0x0072B2; marker[11] = 15; dash[11] = 5; caption[11] = "tcat4"
colour[12] = 0x0072B2; marker[12] = 5; dash[12] = 3; caption[12] = "gcat4"
baselines = " none none none none none cat2 cat4 cat6 cat8 cat10 none tcat4"
top_half_width = 5
array order_colour[9] = [0x999999, 0xE69F00, 0x0072B2, 0x009E73, 0xD55E00, 0xCC79A7, 0x56B4E9, 0x882255, 0x332288]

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
