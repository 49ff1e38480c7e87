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

INLINE bundle gain_at(real square, real load, real base, bundle rise) {
    return rise * (1 + load + square * (2 * base + rise));
}

// An item's own load is all the summary that it needs.
INLINE bundle gains(const Data *d, const Pass *pass, const Item *item, int i, lanes summary, real base, bundle rise, bool bounds) {
    return gain_at(item->square, d->loads[i] + pass->favour, base, rise);
}

INLINE real item_value(const Data *d, const Item *item, int i) {
    return d->z[i] * (1 + item->square * d->z[i]);
}

INLINE real target_value(const Data *d, int t) {
    return d->z[t] * d->loads[t] / 2;
}

// Several items may mark one target at once, but all write the same byte.
INLINE void publish(const Data *d, const Pass *pass, Team team, int i) {
    FOR_TEAM(k, 0, neighbour_count(d, i)) {
        d->touched[neighbour(d, i, k).item] = 1;
    }
}

#define join_loads ADD

INLINE pair settle(const Data *d, const Pass *pass, Team team, int t) {
    real load = 0;
    real lost = 0;
    FOR_TEAM(k, 0, neighbour_count(d, t)) {
        Incoming in = neighbour(d, t, k);
        ACCUMULATE(real, load, lost, d->z[in.item] > 0 ? d->rates[in.link] * d->z[in.item] : 0);
    }
    return (pair)(load, 0);
}

INLINE void settle_done(const Data *d, const Pass *pass, int t, pair load) {
    d->loads[t] = load.x;
    d->touched[t] = 0;
}

// Marks a proposer, since the check changes what else would tell.
INLINE void offer(const Data *d, const Pass *pass, Team team, int i) {
    if (team.member == 0) {
        d->touched[i] = 1;
    }
}

// By how much all earlier proposals would change the item's load.
INLINE real check(const Data *d, const Pass *pass, Team team, int i) {
    real change = 0;
    FOR_TEAM(k, 0, neighbour_count(d, i)) {
        Incoming in = neighbour(d, i, k);
        change += in.item < i && d->touched[in.item] ? d->rates[in.link] * (d->next_z[in.item] - d->z[in.item]) : 0;
    }
    return change;
}

INLINE real checked_gain(const Data *d, int i, real change) {
    return FIRST_OF(gain_at(ENTRY(squares, i), d->loads[i] + change, d->z[i], (bundle)(d->next_z[i] - d->z[i])));
}

// The relaxation is McCormickRelaxation.java's. Each link's multiplier blends the planes at its two items' lowest and
// highest responses.
INLINE real along(const Data *d, int i) {
    real range = d->tops[i] - d->bottoms[i];
    return range > 0 ? d->extrapolated[i] * (d->pick_z[i] - d->bottoms[i]) / range : R(0.5);
}

INLINE void relax(const Data *d, const Pass *pass, Team team, int t) {
    FOR_TEAM(slot, d->first_slot[t], d->first_slot[t + 1]) {
        Incoming in = d->incoming[slot];
        real pull = along(d, t) + along(d, in.item) - 1;
        real blend = d->multipliers[in.link];
        if (pull > 0 || blend > 0) {
            // The host keeps blends as floats, and must be able to prove with these very ones.
            float moved = blend + BLEND_STRIDES * stride_step(pass, d->strides + in.link, pull);
            d->multipliers[in.link] = clamp(moved, 0.0f, 1.0f);
        }
    }
}

// The slope and the base of the item's planes.
INLINE pair linearize(const Data *d, const Pass *pass, Team team, int t) {
    pair sums = 0;
    FOR_TEAM(k, 0, neighbour_count(d, t)) {
        Incoming in = neighbour(d, t, k);
        real at_highest = d->rates[in.link] * d->multipliers[in.link] * d->tops[in.item];
        real at_lowest = d->rates[in.link] * (1 - d->multipliers[in.link]) * d->bottoms[in.item];
        sums += (pair)(at_lowest + at_highest, -(at_lowest * d->bottoms[t] + at_highest * d->tops[t]) / 2);
    }
    return sums;
}

INLINE void linearize_done(const Data *d, const Pass *pass, int t, pair sums) {
    d->terms[t] = (Term){0, 1 + R(1e-12) + sums.x, sums.y, 1};
}

INLINE bundle terms(const Data *d, const Item *item, int i, lanes summary, bundle z) {
    return (d->terms[i].slope + item->square * z) * z;
}

INLINE lanes tangent(const Data *d, Team team, const Item *item, int i, real z) {
    return (lanes)((d->terms[i].slope + item->square * z) * z, d->terms[i].slope + 2 * item->square * z, 0, 0, 0, 0, 0, 0);
}

INLINE bool term_is_concave(const Item *item) {
    return item->square <= 0;
}
