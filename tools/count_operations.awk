# Turns the x86-64 assembly of a law's unit into that of its twin, which counts its own floating-point operations.
# Add, subtract, multiply, divide and square root count 1 for each lane, and a fused multiply-add 2.
# On any other processor nothing matches, and the count stays 0.
# Usage: awk -v law=SYMBOL -f count_operations.awk law.s

BEGIN { counter = law "_counted_operations" } # two words, of which the second keeps a register meanwhile

# Adds the straight-line code so far to the counter, sparing every register and flag.
function flush() {
    if (pending == 0) return
    print "\tmovq %rax, " counter "+8(%rip)"
    print "\tmovq " counter "(%rip), %rax"
    print "\tleaq " pending "(%rax), %rax"
    print "\tmovq %rax, " counter "(%rip)"
    print "\tmovq " counter "+8(%rip), %rax"
    pending = 0
}

function lanes() { return $1 ~ /sd$/ ? 1 : /%zmm/ ? 8 : /%ymm/ ? 4 : 2 }

$1 ~ /^v?(add|sub|mul|div|sqrt)[ps]d$/ { pending += lanes() }
$1 ~ /^vfn?m(add|sub)[0-9]*[ps]d$/ { pending += 2 * lanes() }
$1 ~ /:$/ || $1 ~ /^(j[a-z]+|callq?|retq?|notrack|ud2)$/ { flush() }
$1 ~ /^\.globl$/ && !index($0, law) { next } # whatever else the file exports stays the first copy's
index($0, law) && !/"/ { gsub(law, law "_counted") }
{ print }
END { print "\t.hidden " counter }
