// The link passes of the models which sum over targets. Links are indexed by item and by target, and an item writes
// its links' loads into slots that lie target by target, so no pass needs atomics. The model's file defines:
//   link_load     what a link brings to its target, where loads add up or else count BY_MAXIMUM
//   saturate      what a unit of a target's value is worth at a load
//   statistic_of  what link_gain needs to know of a target
//   link_gain     what a link gains from a rise, which has a GAIN_SHAPE, and HAS_ROOTS if it is a root at no load
//   link_term     a link's term in the relaxation, which has a TERM_SHAPE
// and either saturation_slope, for a relaxation by tangents, or OWN_RELAXATION with term_at and link_share.

#define HAS_TARGETS
#define HAS_SLOTS
#define HAS_SUMMARIES
#define FIRST_LINK(i) ENTRY(first_links, i)
#define FOR_SLOTS(slot, t) FOR_TEAM(slot, d->first_slot[t], d->first_slot[(t) + 1])
#define FOR_LINKS(link, i) FOR_TEAM(link, FIRST_LINK(i), FIRST_LINK((i) + 1))
#define FOR_LINK_BUNDLES(link, i) FOR_BUNDLES(link, FIRST_LINK(i), FIRST_LINK((i) + 1))

// Starts to fetch what this array has at the item's targets or slots.
#define FETCH(array, by, i)                                                                                            \
    FOR_LINKS(link, i) {                                                                                               \
        fetch_early(d->array + d->by[link]);                                                                           \
    }

// A bundle of an item's links. Those past its end have the rate 0, at which a link adds nothing.
typedef struct {
    indices link;
    indices target;
    bundle rate;
} Links;

INLINE Links links_from(const Data *d, int link, int i) {
    indices at = indices_from(link, FIRST_LINK(i + 1));
    return (Links){at, GATHER(indices, d->targets, at),
                   without_repeats(GATHER(bundle, d->rates, at), link, FIRST_LINK(i + 1))};
}

INLINE Terms terms_of(const Data *d, indices target) {
    return (Terms){GATHER_FIELD(bundle, d->terms, target, .multiplier), GATHER_FIELD(bundle, d->terms, target, .slope),
                   GATHER_FIELD(bundle, d->terms, target, .base), GATHER_FIELD(bundle, d->terms, target, .value)};
}

INLINE real load_of(real rate, real z) {
    return FIRST_OF(link_load((bundle)rate, z));
}

// This member's part of the sum of a target's slots.
INLINE real all_brought(const Data *d, Team team, int t) {
    real sum = 0;
    real lost = 0;
    FOR_SLOTS(slot, t) {
        ACCUMULATE(real, sum, lost, d->brought[slot]);
    }
    return sum;
}

#ifdef OWN_RELAXATION
#define LOWEST_AFTER(multiplier) 0
#else
// The tangent at the multiplier, as in TangentRelaxation.java.
#define LOWEST_AFTER(multiplier) ((multiplier) / 2)

INLINE Term term_at(const Pass *pass, real value, real multiplier) {
    real s = fmax(multiplier, pass->floor);
    real slope = saturation_slope(s);
    return (Term){s, value * slope, value * (saturate(s) - slope * s), value};
}

INLINE bundle link_share(bundle load, bundle multiplier) {
    return at_most(load, multiplier) / multiplier;
}
#endif

#ifdef BY_MAXIMUM
// The targets' statistics if the links' item stood at `base` in place of z.
INLINE bundle statistics_from(const Data *d, Links own, real z, real base) {
    bundle best = GATHER(bundle, d->statistics, own.target);
    return at_least(own.rate * z == best ? GATHER(bundle, d->loads, own.target) : best, own.rate * base);
}

// The best and the second best of two such pairs.
INLINE pair join_loads(pair a, pair b) {
    return (pair)(fmax(a.x, b.x), fmax(fmin(a.x, b.x), fmax(a.y, b.y)));
}

// Brings a target's load and statistic up to date with its items.
INLINE pair settle(const Data *d, const Pass *pass, Team team, int t) {
    pair best = 0;
    FOR_SLOTS(slot, t) {
        best = join_loads(best, (pair)(d->brought[slot], 0));
    }
    return best;
}

INLINE void settle_done(const Data *d, const Pass *pass, int t, pair best) {
    d->statistics[t] = best.x;
    d->loads[t] = best.y;
    d->touched[t] = 0;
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
#define join_loads ADD

INLINE bundle statistics_from(const Data *d, Links own, real z, real base) {
    bundle others = at_least(GATHER(bundle, d->loads, own.target) - link_load(own.rate, z), 0);
    return statistic_of(GATHER(bundle, d->values, own.target), others + link_load(own.rate, base));
}

// From scratch, so that nothing drifts.
INLINE pair settle(const Data *d, const Pass *pass, Team team, int t) {
    return (pair)(all_brought(d, team, t), 0);
}

INLINE void settle_done(const Data *d, const Pass *pass, int t, pair load) {
    d->loads[t] = load.x;
    d->statistics[t] = FIRST_OF(statistic_of((bundle)d->values[t], (bundle)load.x));
    d->touched[t] = 0;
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

// A summary's sums while they are taken, with what rounding has dropped from each.
typedef struct {
    bundle sum[7];
    bundle lost[7];
} Sums;

INLINE void add_links(Sums *s, Tangent near, Tangent far, bundle top, bundle root) {
    ACCUMULATE(bundle, s->sum[0], s->lost[0], near.origin);
    ACCUMULATE(bundle, s->sum[1], s->lost[1], near.value);
    ACCUMULATE(bundle, s->sum[2], s->lost[2], near.slope);
    ACCUMULATE(bundle, s->sum[3], s->lost[3], far.value);
    ACCUMULATE(bundle, s->sum[4], s->lost[4], far.slope);
    ACCUMULATE(bundle, s->sum[5], s->lost[5], root);
    ACCUMULATE(bundle, s->sum[6], s->lost[6], top);
}

INLINE lanes totals(const Sums *s) {
    return (lanes)(0, total(s->sum[6]), total(s->sum[0]), total(s->sum[1]), total(s->sum[2]), total(s->sum[3]),
                   total(s->sum[4]), total(s->sum[5]));
}

// Steps rise from where the item stands. A best response rises from its lowest amount, and is expected near its present one.
INLINE real gain_base(const Data *d, const Pass *pass, int i) {
    return pass->selection == RESPONDING && is_in_use(d, i) ? d->bottoms[i] : d->z[i];
}

INLINE real highest_rise(const Data *d, const Pass *pass, int i, real base) {
    return fmax(d->tops[i] - base, (real)0) + pass->favour * d->tops[i];
}

INLINE Knots gain_knots(const Data *d, const Pass *pass, int i) {
    real base = gain_base(d, pass, i);
    real trial = pass->selection == RESPONDING ? LANE(candidate_z, i, LIKELY) - base : fabs(d->trial[i]);
    return knots(trial, highest_rise(d, pass, i, base), GAIN_SHAPE);
}

INLINE lanes summarize_gains(const Data *d, const Pass *pass, Team team, int i) {
    const real z = d->z[i];
    const real base = gain_base(d, pass, i);
    const Knots at = gain_knots(d, pass, i);
    FETCH(statistics, targets, i)
    if (base != z) {
        FETCH(loads, targets, i)
        FETCH(values, targets, i)
    }
    Sums sums = {0};
    FOR_LINK_BUNDLES(link, i) {
        Links own = links_from(d, link, i);
        bundle value = GATHER(bundle, d->values, own.target);
        bundle statistic = base == z ? GATHER(bundle, d->statistics, own.target) : statistics_from(d, own, z, base);
        bundle root = 0;
#ifdef HAS_ROOTS
        root = statistic > 0 ? root : value * sqrt(own.rate * at.near);
        own.rate = statistic > 0 ? own.rate : (bundle)0;
#endif
        bundle top = at.most > at.far ? link_gain(value, statistic, own.rate, base, at.most, pass->favour).value : (bundle)0;
        add_links(&sums, link_gain(value, statistic, own.rate, base, at.near, pass->favour),
                  link_gain(value, statistic, own.rate, base, at.far, pass->favour), top, root);
    }
    return totals(&sums);
}

INLINE void summarize_gains_done(const Data *d, const Pass *pass, int i, lanes sums) {
    keep_summary(d, pass, i, gain_knots(d, pass, i), sums);
}

INLINE bundle gains(const Data *d, const Pass *pass, const Item *item, int i, lanes summary, real base, bundle rise, bool bounds) {
    return interpolated(summary, highest_rise(d, pass, i, base), rise, GAIN_SHAPE, bounds);
}

INLINE lanes summarize_terms(const Data *d, const Pass *pass, Team team, int i) {
    const Knots at = knots(d->pick_z[i], d->tops[i], TERM_SHAPE);
    FETCH(terms, targets, i)
    Sums sums = {0};
    FOR_LINK_BUNDLES(link, i) {
        Links own = links_from(d, link, i);
        Terms term = terms_of(d, own.target);
        bundle top = at.most > at.far ? link_term(term, own.rate, at.most).value : (bundle)0;
        add_links(&sums, link_term(term, own.rate, at.near), link_term(term, own.rate, at.far), top, 0);
    }
    return totals(&sums);
}

INLINE void summarize_terms_done(const Data *d, const Pass *pass, int i, lanes sums) {
    keep_summary(d, pass, i, knots(d->pick_z[i], d->tops[i], TERM_SHAPE), sums);
}

INLINE bundle terms(const Data *d, const Item *item, int i, lanes summary, bundle z) {
    return interpolated(summary, d->tops[i], z, TERM_SHAPE, false);
}

INLINE lanes tangent(const Data *d, Team team, const Item *item, int i, real z) {
    FETCH(terms, targets, i)
    bundle sum = 0;
    bundle slope = 0;
    FOR_LINK_BUNDLES(link, i) {
        Links own = links_from(d, link, i);
        Tangent term = link_term(terms_of(d, own.target), own.rate, z);
        sum += term.value;
        slope += term.slope;
    }
    return team_sum(team, (lanes)(total(sum), total(slope), 0, 0, 0, 0, 0, 0));
}

INLINE bool term_is_concave(const Item *item) {
    return TERM_SHAPE != CONVEX;
}

// Runs once. The host sends each link's rank among its target's links, and in double precision its plain weight.
INLINE void prepare_links(const Data *d, const Pass *pass, Team team, int i) {
    FOR_LINKS(link, i) {
#if !PROOF_ONLY
        d->slots[link] += d->first_slot[d->targets[link]];
#endif
#if !SINGLE && defined(RATE_OF)
        d->rates[link] = RATE_OF(d->rates[link]);
#endif
    }
}

// Tells the item's targets of its proposal. Several items may mark one target at once, here and in publish, but all
// write the same byte.
INLINE void offer(const Data *d, const Pass *pass, Team team, int i) {
    FETCH(assumed, slots, i)
    FOR_LINKS(link, i) {
        real rate = d->rates[link];
        d->assumed[d->slots[link]] = -fmax(addition(load_of(rate, d->z[i]), load_of(rate, d->next_z[i])), TINY);
        d->touched[d->targets[link]] = 1;
    }
}

// Tells them that it has moved.
INLINE void publish(const Data *d, const Pass *pass, Team team, int i) {
    FETCH(brought, slots, i)
    FOR_LINKS(link, i) {
        d->brought[d->slots[link]] = load_of(d->rates[link], d->z[i]);
        d->touched[d->targets[link]] = 1;
    }
}

INLINE real combine(real load, real added) {
    return BY_MAXIMUM ? fmax(load, added) : load + added;
}

// Each proposal's slot gets the load that its target would have after all earlier proposals: a running sum or maximum.
// For that each member of a team takes a stretch of the slots.
#define FOR_STRETCH(slot, t)                                                                                           \
    const int stretch = (d->first_slot[t + 1] - d->first_slot[t] + team.size - 1) / team.size;                         \
    const int first = d->first_slot[t] + team.member * stretch;                                                        \
    for (int slot = first; slot < min(d->first_slot[t + 1], first + stretch); slot++)

// What the member's stretch proposes.
INLINE real proposed(const Data *d, const Pass *pass, Team team, int t) {
    real own = 0;
    FOR_STRETCH(slot, t) {
        own = combine(own, fmax(-d->assumed[slot], (real)0));
    }
    return own;
}

INLINE void assume(const Data *d, Team team, int t, real earlier) {
    real load = combine(load_now(d, t), earlier);
    FOR_STRETCH(slot, t) {
        real added = -d->assumed[slot];
        if (added > 0) {
            d->assumed[slot] = load;
            load = combine(load, added);
        }
    }
}

// What the item's proposal gains if all earlier ones are taken.
INLINE real check(const Data *d, const Pass *pass, Team team, int i) {
    FETCH(values, targets, i)
    FETCH(assumed, slots, i)
    bundle sum = 0;
    bundle lost = 0;
    FOR_LINK_BUNDLES(link, i) {
        Links own = links_from(d, link, i);
        indices slot = GATHER(indices, d->slots, own.link);
        bundle value = GATHER(bundle, d->values, own.target);
        bundle statistic = statistic_of(value, GATHER(bundle, d->assumed, slot));
        ACCUMULATE(bundle, sum, lost, link_gain(value, statistic, own.rate, d->z[i], d->next_z[i] - d->z[i], 0).value);
    }
    return total(sum);
}

INLINE real checked_gain(const Data *d, int i, real sum) {
    return sum;
}

// Tells the item's targets how much of them its extrapolated pick serves.
INLINE void serve(const Data *d, const Pass *pass, Team team, int i) {
    const real weight = d->extrapolated[i];
    FETCH(multipliers, targets, i)
    FETCH(brought, slots, i)
    FOR_LINK_BUNDLES(link, i) {
        Links own = links_from(d, link, i);
        bundle multiplier = GATHER(bundle, d->multipliers, own.target);
        bundle share = weight * link_share(link_load(own.rate, d->pick_z[i]), multiplier);
        if (d->bottoms[i] > 0) {
            share += (1 - weight) * link_share(link_load(own.rate, d->bottoms[i]), multiplier);
        }
        for (int each = link; each < min(link + BUNDLE, FIRST_LINK(i + 1)); each++) {
            d->brought[d->slots[each]] = FIRST_OF(share);
            share = SHIFTED(share, 0);
        }
    }
}

// One step of a target's multiplier, which is right when the shares add up to 1.
INLINE real relax(const Data *d, const Pass *pass, Team team, int t) {
    return all_brought(d, team, t);
}

INLINE void relax_done(const Data *d, const Pass *pass, int t, real served) {
    real multiplier = d->multipliers[t];
    real move = stride_step(pass, d->strides + t, clamp(served - 1, (real)-1, (real)1));
    d->multipliers[t] = fmax(multiplier + (multiplier + pass->typical) / 2 * move, (real)LOWEST_AFTER(multiplier));
}

// Moves a target's multiplier into its range, and finds the term that it stands for.
INLINE void linearize(const Data *d, const Pass *pass, int t) {
    d->terms[t] = term_at(pass, d->values[t], d->multipliers[t]);
    d->multipliers[t] = d->terms[t].multiplier;
}
