#include "shares.h"

#include "support/escape.h"
#include "support/phrase.h"

void json_shares(const cb_scheme *scheme, const cb_counts *counts) {
    fputs(", \"order_share\": {", stdout);
    for (int order = 1; order <= scheme->order; order++) {
        if (order % 2 && order > 1 && order < scheme->order && !counts->by_order[order]) continue;
        printf("%s\"%d\": ", order > 1 ? ", " : "", order);
        put_json_number(stdout, cb_share_of_updates(counts, counts->by_order[order]));
    }
    putchar('}');
    for (int rung = 0; rung < cb_declared_rungs(scheme); rung++) {
        fputs(rung ? ", " : ", \"rung_share\": [", stdout);
        put_json_number(stdout, cb_share_of_updates(counts, counts->by_rung[rung]));
    }
    if (cb_declared_rungs(scheme)) putchar(']');
    printf(", \"first_order_nodes\": %llu", (unsigned long long)counts->by_order[1]);
}

void print_shares(const cb_scheme *scheme, const cb_tally *tally) {
    const cb_counts *counts = &tally->counts;
    if (!scheme->family->adapts && !(cb_share_of_updates(counts, counts->by_order[scheme->order]) < 1)) return;
    fputs("orders      ", stdout);
    for (int order = scheme->order; order > 1; order--)
        if (order == scheme->order || counts->by_order[order])
            printf("order %d %s, ", order, percent_of(cb_share_of_updates(counts, counts->by_order[order])).text);
    printf("first order %s (%llu updates), %llu redone\n",
           percent_of(cb_share_of_updates(counts, counts->by_order[1])).text,
           (unsigned long long)counts->by_order[1], (unsigned long long)tally->redone);
    for (int rung = 0; rung < cb_declared_rungs(scheme); rung++)
        printf("%s%s%s", rung ? ", " : "rungs       ",
               percent_of(cb_share_of_updates(counts, counts->by_rung[rung])).text,
               rung + 1 == cb_declared_rungs(scheme) ? "\n" : "");
}
