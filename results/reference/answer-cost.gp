# Written by catbench. In this folder, 'gnuplot answer-cost.gp' draws the figure again.
name = "answer-cost"
series = 4
array caption[series]; array colour[series]; array marker[series]; array dash[series]
heading = "The cost of an update"
colour[1] = 0x0072B2; marker[1] = 6; dash[1] = 1; caption[1] = "burgers-wave, cat"
colour[2] = 0xD55E00; marker[2] = 4; dash[2] = 1; caption[2] = "euler-vortex, cat"
colour[3] = 0x009E73; marker[3] = 8; dash[3] = 1; caption[3] = "linear-wave, cat"
colour[4] = 0xCC79A7; marker[4] = 12; dash[4] = 1; caption[4] = "swe-wave, cat"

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

# Time against order, with a line for each case.
evaluate begin(760, 400)
stats data using 1 name "X" nooutput; stats data using 2 name "Y" nooutput
set xrange [1.8:(X_max > 10 ? X_max : 10) * 1.12]
set yrange [10.0**floor(log10(Y_min)):10.0**floor(log10(Y_max) + 1)]
set logscale xy
set xtics (2, 4, 5, 6, 8, 10, 12, 14, 16)
set xlabel "order of accuracy"
set ylabel "time for an update (ns)"
set key top left
plot for [k = 1:series] data index k - 1 using 1:2:3:4 with yerrorbars pointtype 0 linecolor rgb colour[k] notitle, \
     for [k = 1:series] data index k - 1 using 1:2 with linespoints pointtype marker[k] linewidth 1.5 linecolor rgb colour[k] title caption[k]
