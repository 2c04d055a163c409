# Written by catbench. In this folder, 'gnuplot cost-size-swe-wave.gp' draws the figure again.
name = "cost-size-swe-wave"
series = 3
array caption[series]; array colour[series]; array marker[series]; array dash[series]
heading = "swe-wave"
colour[1] = 0xE69F00; marker[1] = 7; dash[1] = 1; caption[1] = "cat2"
colour[2] = 0x0072B2; marker[2] = 7; dash[2] = 1; caption[2] = "cat4"
colour[3] = 0x0072B2; marker[3] = 13; dash[3] = 2; caption[3] = "lat4"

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

# Time against grid size: for an update, and for a step.
evaluate begin(920, 400)
set multiplot layout 1, 2 title heading noenhanced
set logscale xy
set format x power_of_ten
set xlabel "nodes"
set ylabel "time for an update (ns)"
unset key
plot for [k = 1:series] data index k - 1 using 1:2:3:4 with yerrorlines pointtype marker[k] dashtype dash[k] linewidth 1.5 linecolor rgb colour[k]
set ylabel "time for a step (s)"
set format y power_of_ten
set key top left
plot for [k = 1:series] data index k - 1 using 1:($1 * $2 / 1e9):($1 * $3 / 1e9):($1 * $4 / 1e9) with yerrorlines \
     pointtype marker[k] dashtype dash[k] linewidth 1.5 linecolor rgb colour[k] title caption[k]
unset multiplot
