#!/bin/sh
# Usage: check_layers.sh OBJECT...
# Fails if a part of core/ knows what is another's, or if those objects call each other in a circle.
set -eu
status=0
# forbid WHAT WORDS PATH...: a word may be a part of a name.
forbid() {
    what=$1 words=$2 && shift 2
    if grep -rniE "(^|[^a-z])($words)([^a-z]|\$)" "$@" >&2; then echo "Those lines know of $what." >&2 && status=1; fi
}
all_but() { find core -mindepth 1 -maxdepth 1 | grep -vE "^core/($1)\$"; }

# shellcheck disable=SC2046
{
    forbid 'a kind of matter, which belongs in core/models' \
        'depths?|deep|deeper|deepest|dry|dryness|dried|wet|wetted|pressures?|water|gas|shallow|lakes?|shores?|beds?|film' \
        --exclude=declared.h --exclude=matter.h $(all_but models) # those two name it for users' schemes
    forbid 'a kind of side, which belongs in core/sides' \
        'walls?|walled|periodic|inflow|outflow|CATBENCH_(FIXED|FREE|EXACT|OPEN)' \
        $(all_but 'models|sides|catbench.h')
    forbid 'a family' '[gtm]+cat[0-9]*|muscl2?|hancock' core/guard core/fallback
    forbid 'a model by name' 'LAW_(MODEL|IS_SHALLOW|HAS_MOMENTUM)' $(all_but 'models|law.h')
}

for object; do nm "$object" | sed "s|^|$object |"; done | awk '
    $(NF - 1) == "T" { owner[$NF] = $1 }
    $(NF - 1) == "U" { caller[++calls] = $1; called[calls] = $NF }
    END { for (k = 1; k <= calls; k++) if (called[k] in owner) print caller[k], owner[called[k]] }' | tsort >/dev/null || status=1
exit $status
