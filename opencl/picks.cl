// The fractional picks of the primal-dual method, as in FractionalPicks.java. Each item holds a share of one candidate.

// Until the first step a pick is only where the item's summary is exact, and its amount the one to start near.
INLINE void start_picks(const Data *d, const Pass *pass, int i) {
    d->pick_x[i] = d->x[i];
    d->pick_z[i] = LANE(candidate_z, i, LIKELY);
    d->share[i] = 0;
    d->extrapolated[i] = 0;
}
FLAT_PASS(start_picks)

#if defined(HAS_TARGETS) || defined(HAS_SUMMARIES)
// Picks the most profitable candidate at the price, or if none is profitable, the one with the best ratio.
INLINE void follow(const Data *d, const Pass *pass, int i) {
    const bool starts = pass->all;
    // An item far below the price stays without a share, whichever its pick.
    if (!starts && d->share[i] == 0 && d->ratio[i] < pass->price / 2) {
        d->pick_ratio[i] = d->ratio[i];
        return;
    }
    const real cost = d->costs[i];
    const real price = fmin(pass->price, d->ratio[i] * (1 - 64 * EPSILON)) * cost;
    const real low = LANE(candidate_x, i, 0);
    const real lowest_value = LANE(candidate_value, i, 0);
    int best = 0;
    real most = -INFINITY;
    for (int k = 1; k < WIDTH; k++) {
        real length = LANE(candidate_x, i, k) - low;
        real profit = LANE(candidate_value, i, k) - lowest_value - price * length;
        best = length > 0 && profit > most ? k : best;
        most = length > 0 && profit > most ? profit : most;
    }
    const real length = d->ratio[i] > 0 ? LANE(candidate_x, i, best) - low : 0;
    d->pick_ratio[i] = length > 0 ? (LANE(candidate_value, i, best) - lowest_value) / (cost * length) : 0;
    if (starts) {
        d->share[i] = length > 0 ? clamp((d->pick_x[i] - low) / length, (real)0, (real)1) : 0;
    }
    if (starts || length > 0) {
        d->pick_x[i] = LANE(candidate_x, i, length > 0 ? best : 0);
        d->pick_z[i] = LANE(candidate_z, i, length > 0 ? best : 0);
    }
}
FLAT_PASS(follow)

INLINE lanes moved_shares(const Data *d, const Pass *pass, int i, lanes price) {
    return clamp(d->share[i] + pass->stride * (d->pick_ratio[i] - price), (real)0, (real)1);
}

// Returns what the moved shares would spend at each trial price.
INLINE lanes project(const Data *d, const Pass *pass, Team team, int first, int end) {
    lanes sum = 0;
    lanes lost = 0;
    FOR_TEAM(i, first, end) {
        real spend = d->costs[i] * (d->pick_x[i] - ENTRY(lows, i));
        ACCUMULATE(lanes, sum, lost, spend * moved_shares(d, pass, i, vload8(0, pass->trials)));
    }
    return team_sum(team, sum);
}
SPAN_PASS(project)

// Moves the share at the price, and marks the item if its targets must be told.
INLINE void extrapolate(const Data *d, const Pass *pass, int i) {
    real next = moved_shares(d, pass, i, pass->price).s0;
    real weight = 2 * next - d->share[i];
    d->active[i] = (weight != 0) | (d->extrapolated[i] != 0) | (d->bottoms[i] > 0);
    d->extrapolated[i] = weight;
    d->share[i] = next;
}
FLAT_PASS(extrapolate)
#endif
