# Written by catbench. In this folder, 'gnuplot cost-order-burgers-wave.gp' draws the figure again.
name = "cost-order-burgers-wave"
series = 5
array caption[series]; array colour[series]; array marker[series]; array dash[series]
heading = "burgers-wave, n = 10000"
nodes = 10000
colour[1] = 0xE69F00; marker[1] = 7; dash[1] = 1; caption[1] = "cat, slope 3.6"
colour[2] = 0xE69F00; marker[2] = 15; dash[2] = 5; caption[2] = "tcat, slope 3.5"
colour[3] = 0xE69F00; marker[3] = 13; dash[3] = 2; caption[3] = "lat, slope 2.2"
colour[4] = 0x000000; marker[4] = 11; dash[4] = 2; caption[4] = "weno5"
colour[5] = 0xE69F00; marker[5] = 3; dash[5] = 2; caption[5] = "muscl2"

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

# Time against order. A point has its order's colour, and a line joins a family.
evaluate begin(760, 440)
stats data using 1 name "X" nooutput; stats data using 2 name "Y" nooutput
set title heading noenhanced
set logscale xy
set xlabel "order of accuracy"
set ylabel "time for an update (ns)"
set y2label "time for a step (ms)"
set border 11
set xrange [1.8:(X_max > 10 ? X_max : 10) * 1.12]
set xtics (2, 4, 5, 6, 8, 10, 12, 14, 16)
set yrange [10**floor(log10(Y_min)):10**floor(log10(Y_max) + 1)]
set logscale y2
set y2range [10**floor(log10(Y_min)) * nodes / 1e6:10**floor(log10(Y_max) + 1) * nodes / 1e6]
set y2tics nomirror
set key top left
plot for [k = 1:series] data index k - 1 using 1:2 with lines dashtype dash[k] linecolor rgb "#777777" notitle, \
     for [k = 1:series] data index k - 1 using 1:2:3:4:5 with yerrorbars pointtype marker[k] pointsize 1 linecolor rgb variable notitle, \
     for [k = 1:series] keyentry with linespoints pointtype marker[k] dashtype dash[k] linecolor rgb "#555555" title caption[k]
