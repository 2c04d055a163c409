# The common style. For another format: gnuplot -e "format = 'pdf'" NAME.gp
if (!exists("format")) format = "svg"
data = "./" . name . ".dat"

# A script sets its size in points, and then evaluates this.
begin(width, height) = (format eq "pdf" ? sprintf("set terminal pdfcairo size %f in, %f in font 'Helvetica,13' linewidth 0.8", width / 100.0, height / 100.0) \
    : format eq "png" ? sprintf("set terminal pngcairo size %d, %d font 'Helvetica,10' fontscale 2 linewidth 2 pointscale 2", 2 * width, 2 * height) \
    : sprintf("set terminal svg size %d, %d font 'Helvetica,13' background 'white'", width, height)) \
    . (exists("to_standard_output") ? "" : "; set output './' . name . '.' . format")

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
