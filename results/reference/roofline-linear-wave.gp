# Written by catbench. In this folder, 'gnuplot roofline-linear-wave.gp' draws the figure again.
name = "roofline-linear-wave"
series = 27
array caption[series]; array colour[series]; array marker[series]; array dash[series]
heading = "linear-wave"
peak = 51.3
bandwidth = 20.5
compared = 27
size = "10000"
colour[1] = 0xE69F00; marker[1] = 7; dash[1] = 1; caption[1] = "cat2"
colour[2] = 0x0072B2; marker[2] = 7; dash[2] = 1; caption[2] = "cat4"
colour[3] = 0x009E73; marker[3] = 7; dash[3] = 1; caption[3] = "cat6"
colour[4] = 0xD55E00; marker[4] = 7; dash[4] = 1; caption[4] = "cat8"
colour[5] = 0xCC79A7; marker[5] = 7; dash[5] = 1; caption[5] = "cat10"
colour[6] = 0xE69F00; marker[6] = 15; dash[6] = 5; caption[6] = "tcat2"
colour[7] = 0x0072B2; marker[7] = 15; dash[7] = 5; caption[7] = "tcat4"
colour[8] = 0x009E73; marker[8] = 15; dash[8] = 5; caption[8] = "tcat6"
colour[9] = 0xD55E00; marker[9] = 15; dash[9] = 5; caption[9] = "tcat8"
colour[10] = 0xCC79A7; marker[10] = 15; dash[10] = 5; caption[10] = "tcat10"
colour[11] = 0xE69F00; marker[11] = 6; dash[11] = 4; caption[11] = "wbcat2"
colour[12] = 0x0072B2; marker[12] = 6; dash[12] = 4; caption[12] = "wbcat4"
colour[13] = 0x009E73; marker[13] = 6; dash[13] = 4; caption[13] = "wbcat6"
colour[14] = 0xD55E00; marker[14] = 6; dash[14] = 4; caption[14] = "wbcat8"
colour[15] = 0xCC79A7; marker[15] = 6; dash[15] = 4; caption[15] = "wbcat10"
colour[16] = 0xE69F00; marker[16] = 14; dash[16] = 4; caption[16] = "wbtcat2"
colour[17] = 0x0072B2; marker[17] = 14; dash[17] = 4; caption[17] = "wbtcat4"
colour[18] = 0x009E73; marker[18] = 14; dash[18] = 4; caption[18] = "wbtcat6"
colour[19] = 0xD55E00; marker[19] = 14; dash[19] = 4; caption[19] = "wbtcat8"
colour[20] = 0xCC79A7; marker[20] = 14; dash[20] = 4; caption[20] = "wbtcat10"
colour[21] = 0xE69F00; marker[21] = 13; dash[21] = 2; caption[21] = "lat2"
colour[22] = 0x0072B2; marker[22] = 13; dash[22] = 2; caption[22] = "lat4"
colour[23] = 0x009E73; marker[23] = 13; dash[23] = 2; caption[23] = "lat6"
colour[24] = 0xD55E00; marker[24] = 13; dash[24] = 2; caption[24] = "lat8"
colour[25] = 0xCC79A7; marker[25] = 13; dash[25] = 2; caption[25] = "lat10"
colour[26] = 0x000000; marker[26] = 11; dash[26] = 2; caption[26] = "weno5"
colour[27] = 0xE69F00; marker[27] = 3; dash[27] = 2; caption[27] = "muscl2"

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

# The first `compared` series against the peak alone. The others run from memory, and stand under the roofline.
has_roof = series > compared
evaluate begin(has_roof ? 920 : 560, compared > 16 ? 130 + 17 * compared : 400)
set multiplot layout 1, 1 + has_roof title heading noenhanced
set title "n = " . size
set xlabel sprintf("share of the peak of %.0f GFLOP/s (%%)", peak)
set xrange [0:100]; set yrange [compared + 0.7:0.3]
set grid xtics noytics
set ytics () scale 0 noenhanced
set for [k = 1:compared] ytics add (caption[k] k)
set style fill solid 1 noborder
unset key
plot for [k = 1:compared] data index k - 1 using (0):(k):(0):(100 * $2 / peak):(k - 0.35):(k + 0.35) with boxxyerror linecolor rgb colour[k], \
     for [k = 1:compared] data index k - 1 using (100 * $2 / peak):(k):(100 * $3 / peak):(100 * $4 / peak) with xerrorbars pointtype 0 linecolor rgb "black"
if (has_roof) {
    stats [*:*][*:*] data index compared:series - 1 using 1 name "X" nooutput
    stats [*:*][*:*] data index compared:series - 1 using 2 name "Y" nooutput
    set title "grids that run from memory"
    set xlabel "arithmetic intensity (FLOP/byte)"; set ylabel "performance of one core (GFLOP/s)"
    ridge = 1.0 * peak / bandwidth
    set xrange [(X_min < ridge ? X_min : ridge) / 3:(X_max > ridge ? X_max : ridge) * 3]
    set yrange [(Y_min < peak / 8.0 ? Y_min : peak / 8.0) / 2:peak * 1.5]
    set logscale xy
    set grid xtics ytics
    set xtics (0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000, 3000)
    set ytics (0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500) scale 0.6
    set key bottom right samplen 1
    set samples 600
    set label sprintf("%.0f GFLOP/s, %.0f GB/s", peak, bandwidth) at graph 0.99, first peak right offset 0, 0.7
    plot (x < ridge ? x * bandwidth : peak) with lines linewidth 1.5 linecolor rgb "#333333" notitle, \
         for [k = compared + 1:series] data index k - 1 using 1:2 with points pointtype marker[k] pointsize 1 linecolor rgb colour[k] title caption[k]
}
unset multiplot
