// sum z + sum w z z. Every item is also a target, whose load is the sum of w z over its neighbours. Its neighbours are
// at the far ends of its own links and of its incoming ones. A link to itself has the rate 0, and counts as `square`.

#define HAS_TARGETS

INLINE int neighbour_count(const Data *d, int i) {
    return ENTRY(first_links, i + 1) - ENTRY(first_links, i) + d->first_slot[i + 1] - d->first_slot[i];
}

INLINE Incoming neighbour(const Data *d, int i, int k) {
    int link = ENTRY(first_links, i) + k;
    int past = link - ENTRY(first_links, i + 1);
    return past < 0 ? (Incoming){d->targets[link], link} : d->incoming[d->first_slot[i] + past];
}

INLINE lanes gain_at(const Item *item, real load, real base, lanes rise) {
    return rise * (1 + load + item->square * (2 * base + rise));
}

INLINE lanes gains(const Data *d, const Pass *pass, Team team, const Item *item, int i, real base, lanes rise) {
    return gain_at(item, d->loads[i] + pass->favour, base, rise);
}

INLINE real item_value(const Data *d, const Item *item, int i) {
    return d->z[i] * (1 + item->square * d->z[i]);
}

INLINE real target_value(const Data *d, int t) {
    return d->z[t] * d->loads[t] / 2;
}

INLINE void reset(const Data *d, const Pass *pass, Team team, int t) {}

INLINE void offer(const Data *d, Team team, const Item *item, int i, real z) {}

// Several items may mark one target at once, but all write the same byte.
INLINE void publish(const Data *d, Team team, const Item *item, int i) {
    FOR_TEAM(k, 0, neighbour_count(d, i)) {
        d->touched[neighbour(d, i, k).item] = 1;
    }
}

INLINE void settle(const Data *d, const Pass *pass, Team team, int t) {
    if (!pass->all && !d->touched[t]) {
        return;
    }
    real load = 0;
    real lost = 0;
    FOR_TEAM(k, 0, neighbour_count(d, t)) {
        Incoming in = neighbour(d, t, k);
        ACCUMULATE(real, load, lost, d->z[in.item] > 0 ? d->rates[in.link] * d->z[in.item] : 0);
    }
    load = team_sum(team, (lanes)load).s0;
    if (team_writes(team)) {
        d->loads[t] = load;
        d->touched[t] = 0;
    }
}

// A proposer's statistic is its load after all earlier proposals.
INLINE void assume(const Data *d, const Pass *pass, Team team, int t) {
    if (!(d->extra[t] > 0)) {
        return;
    }
    real change = 0;
    FOR_TEAM(k, 0, neighbour_count(d, t)) {
        Incoming in = neighbour(d, t, k);
        change += in.item < t && d->extra[in.item] > 0 ? d->rates[in.link] * (d->next_z[in.item] - d->z[in.item]) : 0;
    }
    change = team_sum(team, (lanes)change).s0;
    if (team.member == 0) {
        d->statistics[t] = d->loads[t] + change;
    }
}

INLINE real checked_gain(const Data *d, const Pass *pass, Team team, const Item *item, int i) {
    return gain_at(item, d->statistics[i], d->z[i], (lanes)(d->next_z[i] - d->z[i])).s0;
}

// The relaxation is McCormickRelaxation.java's. Each link's multiplier blends the planes at its two items' lowest and
// highest responses, which are two of their candidates.
INLINE real lowest(const Data *d, int i) {
    return d->candidates[i].response.s0;
}

INLINE real highest(const Data *d, int i) {
    return d->candidates[i].response.s7;
}

INLINE real along(const Data *d, int i) {
    return highest(d, i) > lowest(d, i) ? (d->z[i] - lowest(d, i)) / (highest(d, i) - lowest(d, i)) : R(0.5);
}

INLINE void relax(const Data *d, const Pass *pass, Team team, int t) {
    FOR_TEAM(slot, d->first_slot[t], d->first_slot[t + 1]) {
        Incoming in = d->incoming[slot];
        real pull = along(d, t) + along(d, in.item) - 1;
        real blend = d->multipliers[in.link];
        if (pull > 0 || blend > 0) {
            // The host keeps blends as floats, and must be able to prove with these very ones.
            d->multipliers[in.link] = clamp((float)(blend + 2 * rprop_step(d->step_sizes + in.link, pull)), 0.0f, 1.0f);
        }
    }
}

INLINE void linearize(const Data *d, const Pass *pass, Team team, int t) {
    real slope = 0;
    real base = 0;
    FOR_TEAM(k, 0, neighbour_count(d, t)) {
        Incoming in = neighbour(d, t, k);
        real at_highest = d->rates[in.link] * d->multipliers[in.link] * highest(d, in.item);
        real at_lowest = d->rates[in.link] * (1 - d->multipliers[in.link]) * lowest(d, in.item);
        slope += at_lowest + at_highest;
        base -= (at_lowest * lowest(d, t) + at_highest * highest(d, t)) / 2;
    }
    lanes sums = team_sum(team, (lanes)(slope, base, 0, 0, 0, 0, 0, 0));
    if (team.member == 0) {
        d->terms[t] = (Term){0, 1 + R(1e-12) + sums.s0, sums.s1, 1};
    }
}

INLINE lanes item_terms(const Data *d, Team team, const Item *item, int i, lanes z) {
    return (d->terms[i].slope + item->square * z) * z;
}

INLINE lanes tangent(const Data *d, Team team, const Item *item, int i, real z) {
    return (lanes)(item_terms(d, team, item, i, (lanes)z).s0, d->terms[i].slope + 2 * item->square * z, 0, 0, 0, 0, 0, 0);
}

INLINE bool term_is_concave(const Item *item) {
    return item->square <= 0;
}
