# Written by catbench. In this folder, 'gnuplot scaling-euler-vortex.gp' draws the figure again.
name = "scaling-euler-vortex"
series = 2
array caption[series]; array colour[series]; array marker[series]; array dash[series]
heading = "euler-vortex"
most_threads = 2
colour[1] = 0xE69F00; marker[1] = 7; dash[1] = 1; caption[1] = "cat2, n = 256"
colour[2] = 0x0072B2; marker[2] = 7; dash[2] = 1; caption[2] = "cat4, n = 256"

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

# Strong speed-up and weak efficiency, beside the ideal.
evaluate begin(920, 400)
set multiplot layout 1, 2 title heading noenhanced
set datafile missing NaN
set logscale xy 2
set xrange [0.93:most_threads * 1.08]
set yrange [0.7:most_threads * 1.15]
if (most_threads <= 4) { set ytics (0.75, 1, 1.25, 1.5, 1.75, 2, 2.5, 3, 3.5, 4) }
set xlabel "threads"
set ylabel "strong speed-up over one thread"
set key top left
plot x with lines linestyle 100 title "ideal", \
     for [k = 1:series] data index k - 1 using 1:($5 > 0 ? $2 : NaN):3:4 with yerrorlines \
     pointtype marker[k] dashtype dash[k] linewidth 1.5 linecolor rgb colour[k] title caption[k]
unset logscale y
set ytics autofreq
set yrange [0:110 < *]
set ylabel "weak efficiency (%)"
unset key
plot 100 with lines linestyle 100, \
     for [k = 1:series] data index k - 1 using 1:($6 > 0 ? 100 * $2 / $1 : NaN):(100 * $3 / $1):(100 * $4 / $1) with yerrorlines \
     pointtype marker[k] dashtype dash[k] linewidth 1.5 linecolor rgb colour[k]
unset multiplot
