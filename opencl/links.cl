// All that the models which sum over targets have in common. Links are indexed by item and by target, and an item
// writes its links' loads into slots that lie target by target, so no pass needs atomics. The model's file defines:
//   link_load     what a link brings to its target, where loads add up or else count BY_MAXIMUM
//   saturate      what a unit of a target's value is worth at a load
//   statistic_of  what link_gain needs to know of a target
//   link_gain     what a link gains from each rise
//   link_term     a link's term in the relaxation, and link_slope its slope if there are CONCAVE_TERMS
// and either saturation_slope, for a relaxation by tangents, or OWN_RELAXATION with term_at, contribution and residual.

#define HAS_TARGETS

#define FOR_SLOTS(slot, t) FOR_TEAM(slot, d->first_slot[t], d->first_slot[(t) + 1])
#define FOR_LINKS(link, item) FOR_TEAM(link, item->first_link, item->end_link)

// Starts to fetch what the item's targets have in this array.
#define FETCH_TARGETS(array, item)                                                                                     \
    FOR_LINKS(link, item) {                                                                                            \
        fetch_early(array + d->targets[link]);                                                                         \
    }

#ifndef OWN_RELAXATION

// The tangent at the multiplier, as in TangentRelaxation.java.
INLINE Term term_at(const Pass *pass, real value, real multiplier) {
    real s = fmax(multiplier, pass->floor);
    real slope = saturation_slope(s);
    return (Term){s, value * slope, value * (saturate(s) - slope * s), value};
}

INLINE real contribution(real load, real multiplier) {
    return fmin(load, multiplier);
}

INLINE real residual(const Pass *pass, real contribution, real multiplier) {
    return contribution - multiplier;
}

#endif

#ifdef BY_MAXIMUM

// A target's statistic if one of its items stood at `base` in place of z.
INLINE real statistic_from(const Data *d, int t, real rate, real z, real base) {
    return fmax(rate * z == d->statistics[t] ? d->loads[t] : d->statistics[t], rate * base);
}

// Brings a target's load and statistic up to date with its items.
INLINE void settle(const Data *d, const Pass *pass, Team team, int t) {
    if (!pass->all && !d->touched[t]) {
        return;
    }
    real best = 0;
    real second = 0;
    FOR_SLOTS(slot, t) {
        second = fmax(second, fmin(d->brought[slot], best));
        best = fmax(best, d->brought[slot]);
    }
    real highest = team_max(team, best);
    real runner_up = team_max(team, best == highest ? second : best);
    bool tied = team_sum(team, (lanes)(best == highest ? 1 : 0)).s0 > 1;
    if (team_writes(team)) {
        d->statistics[t] = highest;
        d->loads[t] = tied ? highest : runner_up;
        d->touched[t] = 0;
    }
}

INLINE real load_now(const Data *d, int t) {
    return d->statistics[t];
}

// What a link adds to a running maximum when it goes from one load to another.
INLINE real addition(real from, real to) {
    return to;
}

INLINE real target_value(const Data *d, int t) {
    return d->values[t] * d->statistics[t];
}

#else

#define BY_MAXIMUM false

INLINE real statistic_from(const Data *d, int t, real rate, real z, real base) {
    return statistic_of(d->values[t], fmax(d->loads[t] - link_load(rate, z), (real)0) + link_load(rate, base));
}

// From scratch, so that nothing drifts.
INLINE void settle(const Data *d, const Pass *pass, Team team, int t) {
    if (!pass->all && !d->touched[t]) {
        return;
    }
    real load = 0;
    real lost = 0;
    FOR_SLOTS(slot, t) {
        ACCUMULATE(real, load, lost, d->brought[slot]);
    }
    load = team_sum(team, (lanes)load).s0;
    if (team_writes(team)) {
        d->loads[t] = load;
        d->statistics[t] = statistic_of(d->values[t], load);
        d->touched[t] = 0;
    }
}

INLINE real load_now(const Data *d, int t) {
    return d->loads[t];
}

INLINE real addition(real from, real to) {
    return to - from;
}

INLINE real target_value(const Data *d, int t) {
    return d->values[t] * saturate(d->loads[t]);
}

#endif

INLINE real item_value(const Data *d, const Item *item, int i) {
    return 0;
}

INLINE lanes gains(const Data *d, const Pass *pass, Team team, const Item *item, int i, real base, lanes rise) {
    real z = d->z[i];
    FETCH_TARGETS(d->statistics, item)
    if (base != z) {
        FETCH_TARGETS(d->loads, item)
        FETCH_TARGETS(d->values, item)
    }
    lanes sum = 0;
    lanes lost = 0;
    FOR_LINKS(link, item) {
        int t = d->targets[link];
        real statistic = base == z ? d->statistics[t] : statistic_from(d, t, d->rates[link], z, base);
        ACCUMULATE(lanes, sum, lost, link_gain(d->values[t], statistic, d->rates[link], base, rise, pass->favour));
    }
    return team_sum(team, sum);
}

// Runs once. The host sends each link's rank among its target's links, and in double precision its plain weight.
INLINE void prepare_links(const Data *d, const Pass *pass, Team team, int i) {
    const Item item = item_of(d, i);
    FOR_LINKS(link, (&item)) {
        d->slots[link] += d->first_slot[d->targets[link]];
#if !SINGLE && defined(RATE_OF)
        d->rates[link] = RATE_OF(d->rates[link]);
#endif
    }
}
ROW_PASS(prepare_links)

INLINE void reset(const Data *d, const Pass *pass, Team team, int t) {
    FOR_SLOTS(slot, t) {
        d->brought[slot] = 0;
        d->assumed[slot] = 0;
    }
}

// Several items may mark one target at once, here and in publish, but all write the same byte.
INLINE void offer(const Data *d, Team team, const Item *item, int i, real z) {
    FOR_LINKS(link, item) {
        real rate = d->rates[link];
        d->assumed[d->slots[link]] = -fmax(addition(link_load(rate, d->z[i]), link_load(rate, z)), TINY);
        d->touched[d->targets[link]] = 1;
    }
}

INLINE void publish(const Data *d, Team team, const Item *item, int i) {
    FOR_LINKS(link, item) {
        d->brought[d->slots[link]] = link_load(d->rates[link], d->z[i]);
        d->touched[d->targets[link]] = 1;
    }
}

INLINE real combine(real load, real added) {
    return BY_MAXIMUM ? fmax(load, added) : load + added;
}

// Gives each proposal's slot the load that its target would have after all earlier proposals: a running sum or
// maximum. Each member of a team takes a stretch of the slots, and first finds what the earlier stretches bring.
INLINE void assume(const Data *d, const Pass *pass, Team team, int t) {
    if (!d->touched[t]) {
        return;
    }
    int stretch = (d->first_slot[t + 1] - d->first_slot[t] + team.size - 1) / team.size;
    int first = d->first_slot[t] + team.member * stretch;
    int end = min(d->first_slot[t + 1], first + stretch);
    real own = 0;
    for (int slot = first; team.size > 1 && slot < end; slot++) {
        own = combine(own, fmax(-d->assumed[slot], (real)0));
    }
    real load = combine(load_now(d, t), team_prefix(team, own, BY_MAXIMUM));
    for (int slot = first; slot < end; slot++) {
        real added = -d->assumed[slot];
        if (added > 0) {
            d->assumed[slot] = load;
            load = combine(load, added);
        }
    }
}

INLINE real checked_gain(const Data *d, const Pass *pass, Team team, const Item *item, int i) {
    lanes rise = d->next_z[i] - d->z[i];
    FETCH_TARGETS(d->values, item)
    FOR_LINKS(link, item) {
        fetch_early(d->assumed + d->slots[link]);
    }
    real sum = 0;
    real lost = 0;
    FOR_LINKS(link, item) {
        real value = d->values[d->targets[link]];
        real statistic = statistic_of(value, d->assumed[d->slots[link]]);
        ACCUMULATE(real, sum, lost, link_gain(value, statistic, d->rates[link], d->z[i], rise, 0).s0);
    }
    return team_sum(team, (lanes)sum).s0;
}

INLINE lanes item_terms(const Data *d, Team team, const Item *item, int i, lanes z) {
    FETCH_TARGETS(d->terms, item)
    lanes sum = 0;
    lanes lost = 0;
    FOR_LINKS(link, item) {
        ACCUMULATE(lanes, sum, lost, link_term(d->terms[d->targets[link]], d->rates[link], z));
    }
    return team_sum(team, sum);
}

INLINE lanes tangent(const Data *d, Team team, const Item *item, int i, real z) {
    FETCH_TARGETS(d->terms, item)
    real sum = 0;
    real slope = 0;
    FOR_LINKS(link, item) {
        Term term = d->terms[d->targets[link]];
        sum += link_term(term, d->rates[link], (lanes)z).s0;
        slope += link_slope(term, d->rates[link], z);
    }
    return team_sum(team, (lanes)(sum, slope, 0, 0, 0, 0, 0, 0));
}

INLINE bool term_is_concave(const Item *item) {
    return CONCAVE_TERMS;
}

// One subgradient step of a target's multiplier, from the items' picks.
INLINE void relax(const Data *d, const Pass *pass, Team team, int t) {
    real multiplier = d->multipliers[t];
    real sum = 0;
    FOR_SLOTS(slot, t) {
        sum += contribution(d->brought[slot], multiplier);
    }
    sum = team_sum(team, (lanes)sum).s0;
    if (team_writes(team)) {
        d->multipliers[t] = multiplier + rprop_step(d->step_sizes + t, residual(pass, sum, multiplier));
    }
}

// Moves a target's multiplier into its range, and finds the term that it stands for.
INLINE void linearize(const Data *d, const Pass *pass, Team team, int t) {
    if (team.member == 0) {
        d->terms[t] = term_at(pass, d->values[t], d->multipliers[t]);
        d->multipliers[t] = d->terms[t].multiplier;
    }
}
