// A round of the ascent: the selected items propose steps, and each proposal is checked as if every earlier one had
// been taken. By submodularity a step then gains at least what was checked, whichever earlier ones are refused.

// A step shorter than this share of its start would raise the response by little more than rounding.
#define RESOLUTION (4 * sqrt(EPSILON))

// The end of the longest step that the budget pays for.
INLINE real farthest(const Data *d, const Pass *pass, const Item *item, real x) {
    real generous = x + (pass->left + pass->rounding) / item->cost;
    if (generous >= item->high) {
        return item->high;
    }
    if (item->curve == THRESHOLD) {
        int kink = kink_above(d, item, generous) - 1;
        return kink < item->first_component ? x : d->kinks[kink].x;
    }
    return has_increment(item, generous) ? round_down(item, generous) : x + pass->left / item->cost;
}

// The end of the step after `last`, on the grid of Grid.java: the next kink, or the next length.
INLINE real next_step(const Data *d, const Item *item, real x, real last, real top, real root_of_growth, real *length) {
    real passed = fmax(last, x + RESOLUTION * (x + item->offset));
    bool on_grid = item->curve != THRESHOLD && root_of_growth > 0 && passed < top;
    while (on_grid && round_up(item, x + *length) <= passed) {
        *length = fmax(*length + root_of_growth * sqrt(*length), *length * (1 + 4 * EPSILON));
    }
    int kink = kink_above(d, item, last);
    if (kink < item->end_component && (!on_grid || d->kinks[kink].x <= x + *length)) {
        real to = round_up(item, d->kinks[kink].x);
        return to > last ? to : d->kinks[kink].x;
    }
    return on_grid ? round_up(item, x + *length) : INFINITY;
}

#ifdef HAS_SUMMARIES
LINK_PASS(summarize_gains, lanes, ADD, EVERY_ROW)
#define SUMMARY(i) lanes_of(summaries, i)
#else
#define SUMMARY(i) (lanes)0
#endif

// Bounds the item's best ratio, and finds its longest step that reaches the threshold, or else the slack of that ratio.
INLINE void propose(const Data *d, const Pass *pass, Team team, int i) {
    const Item item = item_of(d, i);
    const lanes summary = SUMMARY(i);
    // No step beyond one that was refused reaches the threshold, so the proposals close in on the truth.
    const real limit = d->trial[i] < 0 ? d->next_x[i] : INFINITY;
    const real x = d->x[i];
    const real z = d->z[i];
    const real top = x < item.high ? farthest(d, pass, &item, x) : x;
    const real root_of_growth = sqrt(pass->epsilon * fmin(item.high - item.low, pass->budget / item.cost));
    const real threshold = pass->threshold * item.cost + charge_of(d, pass, i);
    real length = fmax(pass->least_spend / item.cost, TINY);
    real last = x;
    real best = 0;
    real to = x;
    real response = z;
    real before = x;
    real pace = 0; // of the response over the step before
    for (bool more = top > x; more;) {
        bundle ends = 0;
        FOR_BUNDLE {
            last = last < top ? fmin(next_step(d, &item, x, last, top, root_of_growth, &length), top) : top;
            ends = SHIFTED(ends, last);
        }
        bundle reached = responses(d, team, &item, ends);
        bundle rise = at_least(reached - z, 0) + pass->favour * reached;
        bundle paces = rise / (ends - x);
        bundle rates = gains(d, pass, &item, i, summary, z, rise, true) / (ends - x);
        rates = ends > limit ? at_most(rates, threshold - 64 * EPSILON * fabs(threshold)) : rates;
        bool falling = false;
        FOR_BUNDLE {
            real rate = FIRST_OF(rates);
            if (rate > 0 && rate >= (best >= threshold ? threshold : (1 - pass->slack) * best)) {
                best = fmax(best, rate);
                to = FIRST_OF(ends);
                response = FIRST_OF(reached);
            }
            // Where model and curve are both concave, a rate that has begun to fall keeps falling.
            falling = item.concave && before >= item.inflection && FIRST_OF(paces) < R(0.999) * pace;
            before = FIRST_OF(ends);
            pace = FIRST_OF(paces);
            rates = SHIFTED(rates, 0);
            paces = SHIFTED(paces, 0);
            ends = SHIFTED(ends, 0);
            reached = SHIFTED(reached, 0);
        }
        more = last < top && !(falling && to < last);
    }
    real ratio = to > x ? fmin((best - charge_of(d, pass, i)) / item.cost, HUGE) : 0;
    if (team_writes(team)) {
        d->trial[i] = fmax(response - z, (real)0);
        d->ratio[i] = ratio;
        d->next_x[i] = to;
        d->next_z[i] = response;
        d->active[i] = 0;
        d->extra[i] = ratio >= pass->threshold ? item.cost * (to - x) : 0;
    }
}
ITEM_PASS(propose)

// Proposes the item's fractional pick, once.
INLINE void propose_pick(const Data *d, const Pass *pass, Team team, int i) {
    const Item item = item_of(d, i);
    real response = response_at(d, team, &item, d->pick_x[i]);
    if (team.member == 0) {
        d->share[i] = 0;
        d->next_x[i] = d->pick_x[i];
        d->next_z[i] = response;
        d->active[i] = 0;
        d->extra[i] = item.cost * (d->pick_x[i] - d->x[i]);
    }
}
ITEM_PASS(propose_pick)

#ifdef HAS_TARGETS
WRITING_PASS(offer, has_proposed)

// Refuses a proposal whose checked ratio is below the threshold.
INLINE void check_done(const Data *d, const Pass *pass, int i, real sum) {
    real gain = checked_gain(d, i, sum) - charge_of(d, pass, i) * (d->next_x[i] - d->x[i]);
    if (!(gain >= pass->threshold * d->extra[i])) {
        d->extra[i] = -1;
    }
}
LINK_PASS(check, real, ADD, has_proposed)
#endif

#if defined(HAS_SLOTS) && TEAMS
// Each member adds up what the members before it propose, in its group and in the hub's earlier pieces.
#define ASSUME(name, last_statement)                                                                                   \
    kernel void name##_links(ARGUMENTS SCRATCH) {                                                                      \
        SHARE_ROWS;                                                                                                    \
        const bool works = exists && touched[row];                                                                     \
        local real *parts = (local real *)scratch + get_local_id(0) - lane;                                            \
        const real own = works ? proposed(&data, &pass, team, row) : 0;                                                \
        parts[lane] = own;                                                                                             \
        barrier(CLK_LOCAL_MEM_FENCE);                                                                                  \
        real earlier = 0;                                                                                              \
        for (int other = 0; works && other < lane; other++) {                                                          \
            earlier = combine(earlier, parts[other]);                                                                  \
        }                                                                                                              \
        if (works) {                                                                                                   \
            last_statement;                                                                                            \
        }                                                                                                              \
    }

INLINE real earlier_pieces(const Data *d, int place, int piece) {
    real earlier = 0;
    for (int other = place - piece; other < place; other++) {
        earlier = combine(earlier, *(global const real *)(d->pieces + other));
    }
    return earlier;
}

ASSUME(assume_pieces, if (lane == pass.row_lanes - 1) * (global real *)(pieces + place) = combine(earlier, own))
ASSUME(assume, assume(&data, team, row, combine(earlier_pieces(&data, place, piece), earlier)))
#elif defined(HAS_SLOTS)
kernel void assume_links(ARGUMENTS) {
    DATA;
    if (pass.first + get_global_id(0) < pass.end && touched[ROW(get_global_id(0))]) {
        assume(&data, ALONE, ROW(get_global_id(0)), 0);
    }
}
#endif
