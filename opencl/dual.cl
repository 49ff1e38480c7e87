// The passes that tune the Lagrangian dual, beside the pricing in candidates.cl.

// The item's term in the relaxation at each candidate.
INLINE void find_terms(const Data *d, const Pass *pass, Team team, int i) {
    const Item item = item_of(d, i);
    lanes worth = item_terms(d, team, &item, i, d->candidates[i].response);
    if (team.member == 0) {
        keep_values(d, pass, &item, i, worth);
    }
}
ROW_PASS(find_terms)

// Makes the proof's best amount, next_x, a candidate, in place of a repeat or else of the least profitable.
INLINE void include(const Data *d, const Pass *pass, Team team, int i) {
    const Item item = item_of(d, i);
    const real amount = d->next_x[i];
    if (any(d->candidates[i].x == amount)) {
        return;
    }
    real response = team_sum(team, (lanes)own_response(d, team, &item, amount)).s0;
    if (team_writes(team)) {
        global real *x = (global real *)&d->candidates[i].x;
        global const real *value = (global const real *)&d->candidates[i].value;
        real unit_price = pass->price * item.cost;
        int worst = 1;
        real least = INFINITY;
        for (int k = 1; k < WIDTH - 1; k++) {
            real profit = x[k] == x[k - 1] || x[k] == x[WIDTH - 1] ? -INFINITY : value[k] - unit_price * x[k];
            worst = profit < least ? k : worst;
            least = fmin(profit, least);
        }
        x[worst] = amount;
        ((global real *)&d->candidates[i].response)[worst] = response;
    }
}
ROW_PASS(include)

#ifdef HAS_TARGETS

INLINE void restart(const Data *d, const Pass *pass, int multiplier) {
    d->step_sizes[multiplier] = 0;
}
FLAT_PASS(restart)

ROW_PASS(relax)
ROW_PASS(linearize)

// Returns the relaxation's constant.
INLINE lanes bases(const Data *d, const Pass *pass, Team team, int first, int end) {
    real sum = 0;
    real lost = 0;
    FOR_TEAM(t, first, end) {
        ACCUMULATE(real, sum, lost, d->terms[t].base);
    }
    return team_sum(team, (lanes)sum);
}
SPAN_PASS(bases)

#endif
