# Written by catbench. In this folder, 'gnuplot roofline-swe-wave.gp' draws the figure again.
name = "roofline-swe-wave"
series = 16
array caption[series]; array colour[series]; array marker[series]; array dash[series]
heading = "swe-wave, n = 10000"
peak = 117.2
bandwidth = 37.6
colour[1] = 0xE69F00; marker[1] = 7; dash[1] = 1; caption[1] = "cat2, 41%"
colour[2] = 0x0072B2; marker[2] = 7; dash[2] = 1; caption[2] = "cat4, 56%"
colour[3] = 0x009E73; marker[3] = 7; dash[3] = 1; caption[3] = "cat6, 62%"
colour[4] = 0xD55E00; marker[4] = 7; dash[4] = 1; caption[4] = "cat8, 70%"
colour[5] = 0xCC79A7; marker[5] = 7; dash[5] = 1; caption[5] = "cat10, 60%"
colour[6] = 0xE69F00; marker[6] = 6; dash[6] = 4; caption[6] = "wbcat2, 37%"
colour[7] = 0x0072B2; marker[7] = 6; dash[7] = 4; caption[7] = "wbcat4, 49%"
colour[8] = 0x009E73; marker[8] = 6; dash[8] = 4; caption[8] = "wbcat6, 62%"
colour[9] = 0xD55E00; marker[9] = 6; dash[9] = 4; caption[9] = "wbcat8, 69%"
colour[10] = 0xCC79A7; marker[10] = 6; dash[10] = 4; caption[10] = "wbcat10, 60%"
colour[11] = 0xE69F00; marker[11] = 13; dash[11] = 2; caption[11] = "lat2, 26%"
colour[12] = 0x0072B2; marker[12] = 13; dash[12] = 2; caption[12] = "lat4, 34%"
colour[13] = 0x009E73; marker[13] = 13; dash[13] = 2; caption[13] = "lat6, 41%"
colour[14] = 0xD55E00; marker[14] = 13; dash[14] = 2; caption[14] = "lat8, 46%"
colour[15] = 0xCC79A7; marker[15] = 13; dash[15] = 2; caption[15] = "lat10, 49%"
colour[16] = 0x000000; marker[16] = 11; dash[16] = 2; caption[16] = "weno5, 69%"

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

# Each kernel under the limits that arithmetic and memory set.
evaluate begin(760, 440)
stats data using 1 name "X" nooutput; stats data using 2 name "Y" nooutput
set title heading noenhanced
set logscale xy
set xlabel "arithmetic intensity (FLOP/byte)"
set ylabel "performance of one core (GFLOP/s)"
ridge = 1.0 * peak / bandwidth
set xrange [(X_min < ridge ? X_min : ridge) / 3:(X_max > ridge ? X_max : ridge) * 3]
set yrange [(Y_min < peak / 8.0 ? Y_min : peak / 8.0) / 1.5:(Y_max > peak ? Y_max : peak) * 1.5]
set ytics (0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500)
set key outside right top samplen 1
set samples 600
set label sprintf("%.0f GFLOP/s, %.0f GB/s", peak, bandwidth) at graph 0.99, first peak right offset 0, 0.7
plot (x < ridge ? x * bandwidth : peak) with lines linewidth 1.5 linecolor rgb "#333333" notitle, \
     for [k = 1:series] data index k - 1 using 1:2:3:4 with yerrorbars pointtype marker[k] pointsize 1 linecolor rgb colour[k] notitle, \
     for [k = 1:series] keyentry with points pointtype marker[k] pointsize 1 linecolor rgb colour[k] title caption[k]
