# Colour maps of the first variable, and of its deviation and the orders if there are any.
panels = 1 + (deviation ne "") + (top_half_width > 0)
evaluate begin(440 * panels, 400)
if (deviation ne "") { stats data using 4 name "X" nooutput }
largest_deviation = deviation eq "" ? 0 : abs(X_min) > abs(X_max) ? abs(X_min) : abs(X_max)
set multiplot layout 1, panels title heading noenhanced
set size ratio -1
set autoscale xfix; set autoscale yfix
set border 15
unset grid; unset key
set xlabel "x"; set ylabel "y"
set format cb "%.3g"

set title word(variables, 1) noenhanced
set palette defined (0 "#440154", 1 "#3B528B", 2 "#21918C", 3 "#5EC962", 4 "#FDE725")
plot data using 1:2:5 with image
if (deviation ne "") {
    set title word(variables, 1) . " " . deviation noenhanced
    set palette defined (-1 "#2166AC", 0 "#F7F7F7", 1 "#B2182B")
    set cbrange [-largest_deviation - 1e-300:largest_deviation + 1e-300]
    plot data using 1:2:4 with image
}
if (top_half_width > 0) {
    set title "order in the last step"
    stops = ""
    do for [p = 0:top_half_width] { stops = stops . sprintf("%s%d '#%06X', %d '#%06X'", p ? ", " : "", p, order_colour[p + 1], p + 1, order_colour[p + 1]) }
    evaluate "set palette defined (" . stops . ")"
    set cbrange [-0.5:top_half_width + 0.5]
    set cbtics ("1" 0) scale 0
    set for [p = 1:top_half_width] cbtics add (sprintf("%d", 2 * p) p)
    plot data using 1:2:(int($3) / 2) with image
}
unset multiplot
