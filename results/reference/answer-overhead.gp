# Written by catbench. In this folder, 'gnuplot answer-overhead.gp' draws the figure again.
name = "answer-overhead"
series = 5
array caption[series]; array colour[series]; array marker[series]; array dash[series]
heading = ""
subject = "acat"
baseline = "cat"
colour[1] = 0x0072B2; marker[1] = 6; dash[1] = 1; caption[1] = "burgers-shock"
colour[2] = 0xD55E00; marker[2] = 4; dash[2] = 1; caption[2] = "euler-shock-tube"
colour[3] = 0x009E73; marker[3] = 8; dash[3] = 1; caption[3] = "euler-vortex"
colour[4] = 0xCC79A7; marker[4] = 12; dash[4] = 1; caption[4] = "euler-wave"
colour[5] = 0xE69F00; marker[5] = 10; dash[5] = 1; caption[5] = "swe-wave"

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

# Against the order, for each case: the time over the baseline's, and the errors of both.
evaluate begin(920, 360)
stats data using 1 name "X" nooutput; stats data using 2 name "Y" nooutput
set multiplot layout 1, 2 margins screen 0.085, screen 0.77, screen 0.21, screen 0.96 spacing screen 0.11
set xrange [X_min - 0.5:X_max + 0.5]
set xtics 2
set xlabel "order of accuracy"
set yrange [0:(Y_max > 1 ? Y_max : 1) * 1.1]
set ylabel "time of " . subject . " over that of " . baseline noenhanced
set key at screen 0.78, screen 0.96 top left vertical
plot 1 with lines linestyle 100 notitle, \
     for [k = 1:series] data index k - 1 using 1:2:3:4 with yerrorbars pointtype 0 linecolor rgb colour[k] notitle, \
     for [k = 1:series] data index k - 1 using 1:2 with linespoints pointtype marker[k] linewidth 1.5 linecolor rgb colour[k] title caption[k]
unset key
stats [*:*][*:*] data using (valid(5) && $5 > 0 ? $5 : 1e-300) name "E" nooutput
if (E_max > 1e-300) { set autoscale y } else { set yrange [0.1:1] }
set logscale y
set format y power_of_ten
set ylabel "L1 error"
plot for [k = 1:series] data index k - 1 using 1:6 with linespoints pointtype 1 pointsize 0.5 dashtype 2 linecolor rgb colour[k], \
     for [k = 1:series] data index k - 1 using 1:5 with linespoints pointtype marker[k] linewidth 1.5 linecolor rgb colour[k]
unset multiplot
