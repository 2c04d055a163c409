# Written by catbench. In this folder, 'gnuplot convergence-linear-wave.gp' draws the figure again.
name = "convergence-linear-wave"
series = 11
array caption[series]; array colour[series]; array marker[series]; array dash[series]
heading = "linear-wave"
colour[1] = 0xE69F00; marker[1] = 7; dash[1] = 1; caption[1] = "cat2"
colour[2] = 0x0072B2; marker[2] = 7; dash[2] = 1; caption[2] = "cat4"
colour[3] = 0x009E73; marker[3] = 7; dash[3] = 1; caption[3] = "cat6"
colour[4] = 0xD55E00; marker[4] = 7; dash[4] = 1; caption[4] = "cat8"
colour[5] = 0x0072B2; marker[5] = 9; dash[5] = 3; caption[5] = "acat4"
colour[6] = 0x0072B2; marker[6] = 15; dash[6] = 5; caption[6] = "tcat4"
colour[7] = 0x009E73; marker[7] = 15; dash[7] = 5; caption[7] = "tcat6"
colour[8] = 0x0072B2; marker[8] = 5; dash[8] = 3; caption[8] = "gcat4"
colour[9] = 0x0072B2; marker[9] = 13; dash[9] = 2; caption[9] = "lat4"
colour[10] = 0xD55E00; marker[10] = 13; dash[10] = 2; caption[10] = "lat8"
colour[11] = 0x000000; marker[11] = 11; dash[11] = 2; caption[11] = "weno5"
orders = " 2 4 5 6 8"
highest_order = 8
reference_error = NaN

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

# Error against grid size. A fan in the corner has the slopes of the design orders.
evaluate begin(760, 460)
stats data using 1 name "X" nooutput; stats data using 2 name "Y" nooutput
set title heading noenhanced
set logscale x 2
set logscale y
set format y power_of_ten
set xrange [X_min / 1.2:X_max * 1.2]
set xlabel "n (nodes along a direction)"
set ylabel "L1 error"
set key outside right top
if (reference_error > 0) {
    set arrow from graph 0, first reference_error to graph 1, first reference_error nohead linestyle 100
    set label "the reference's own error" at graph 0.01, first reference_error offset 0, 0.6 textcolor rgb "#555555"
}
span = (1.0 * X_max / X_min)**0.22
start = Y_min * span**highest_order
if (span > 1.05) {
    do for [order in orders] {
        set arrow from X_min, start to X_min * span, start / span**order nohead linecolor rgb "#777777"
        set label order at X_min * span, start / span**order left offset 0.4, 0 font ",10" textcolor rgb "#555555"
    }
}
plot for [k = 1:series] data index k - 1 using 1:2 with linespoints \
     pointtype marker[k] dashtype dash[k] linewidth 1.5 linecolor rgb colour[k] title caption[k]
