# Turns a law's x86-64 assembly into that of its twin, which counts its own floating-point operations.
# Add, subtract, multiply, divide and square root count 1 for each lane, and a fused multiply-add 2.
# On any other processor nothing matches, and the count stays 0.
# Usage: awk -v law=SYMBOL -f count_operations.awk law.s

# Adds the straight-line code so far to the counter, sparing every register and flag.
function flush() {
    if (pending == 0) return
    print "\tmovq %rax, .Lspare(%rip)"
    print "\tmovq .Lcount(%rip), %rax"
    print "\tleaq " pending "(%rax), %rax"
    print "\tmovq %rax, .Lcount(%rip)"
    print "\tmovq .Lspare(%rip), %rax"
    pending = 0
}

function lanes() { return $1 ~ /sd$/ ? 1 : /%zmm/ ? 8 : /%ymm/ ? 4 : 2 }

$1 ~ /^v?(add|sub|mul|div|sqrt)[ps]d$/ { pending += lanes() }
$1 ~ /^vfn?m(add|sub)[0-9]*[ps]d$/ { pending += 2 * lanes() }
$1 ~ /:$/ || $1 ~ /^(j[a-z]+|callq?|retq?|notrack|ud2)$/ { flush() }
$1 ~ /^\.globl$/ && !index($0, law) { next } # whatever else the file exports stays the first copy's
index($0, law) && !/"/ { gsub(law, law "_counted") }
{ print }

END {
    print "\t.bss\n\t.balign 64\n\t.globl " law "_operations"
    print "\t.type " law "_operations, %object\n\t.size " law "_operations, 8"
    print law "_operations:\n.Lcount:\n\t.zero 8\n.Lspare:\n\t.zero 8"
}
