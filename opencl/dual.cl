// The passes that tune the Lagrangian dual, beside the pricing in candidates.cl and the picks in picks.cl.

#ifdef HAS_SUMMARIES
LINK_PASS(summarize_terms, lanes, ADD, EVERY_ROW)
#endif

// The item's term in the relaxation at each candidate.
INLINE void find_terms(const Data *d, const Pass *pass, Team team, int i) {
    const Item item = item_of(d, i);
    const lanes summary = SUMMARY(i);
    lanes worth;
    MAP(worth, lanes_of(candidate_z, i), terms(d, &item, i, summary, each))
    keep_values(d, pass, &item, i, worth);
}
SOLO_PASS(find_terms)

// Makes the proof's best amount, next_x, a candidate, in place of a repeat or else of the least profitable.
INLINE void include(const Data *d, const Pass *pass, Team team, int i) {
    const Item item = item_of(d, i);
    const real amount = d->next_x[i];
    if (any(lanes_of(candidate_x, i) == amount)) {
        return;
    }
    real response = response_at(d, team, &item, amount);
    if (team_writes(team)) {
        real unit_price = pass->price * item.cost;
        int worst = 1;
        real least = INFINITY;
        for (int k = 1; k < WIDTH - 1; k++) {
            real x = LANE(candidate_x, i, k);
            bool repeats = x == LANE(candidate_x, i, k - 1) || x == item.high;
            real profit = repeats ? -INFINITY : LANE(candidate_value, i, k) - unit_price * x;
            worst = profit < least ? k : worst;
            least = fmin(profit, least);
        }
        LANE(candidate_x, i, worst) = amount;
        LANE(candidate_z, i, worst) = response;
    }
}
ITEM_PASS(include)

#ifdef HAS_SLOTS
WRITING_PASS(serve, EVERY_ROW)
LINK_PASS(relax, real, ADD, EVERY_ROW)
#elif defined(HAS_TARGETS)
WRITING_PASS(relax, EVERY_ROW)
#endif

#ifdef HAS_TARGETS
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
