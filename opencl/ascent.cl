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

// Finds the item's best ratio, and its longest step within the slack of that and above the threshold.
INLINE void propose(const Data *d, const Pass *pass, Team team, int i) {
    const Item item = item_of(d, i);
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
    for (bool more = top > x; more;) {
        lanes ends = 0;
        FOR_LANES {
            last = last < top ? fmin(next_step(d, &item, x, last, top, root_of_growth, &length), top) : top;
            ends = shifted(ends, last);
        }
        lanes reached = responses(d, team, &item, ends);
        lanes rise = at_least(reached - z, 0) + pass->favour * reached;
        // Where model and curve are both concave, a rate that has begun to fall keeps falling.
        bool falling = item.concave && ends.s6 >= item.inflection &&
                       rise.s7 / (ends.s7 - x) < R(0.999) * (rise.s6 / (ends.s6 - x));
        lanes gain = gains(d, pass, team, &item, i, z, rise);
        FOR_LANES {
            real rate = gain.s0 / (ends.s0 - x);
            if (rate > 0 && rate >= (1 - pass->slack) * best && (rate >= threshold || best < threshold)) {
                best = fmax(best, rate);
                to = ends.s0;
                response = reached.s0;
            }
            gain = shifted(gain, 0);
            ends = shifted(ends, 0);
            reached = shifted(reached, 0);
        }
        more = last < top && !(falling && to < last);
    }
    real ratio = to > x ? fmin((best - charge_of(d, pass, i)) / item.cost, HUGE) : 0;
#ifdef HAS_TARGETS
    if (ratio >= pass->threshold) {
        offer(d, team, &item, i, response);
    }
#endif
    if (team.member == 0) {
        d->ratio[i] = ratio;
        d->next_x[i] = to;
        d->next_z[i] = response;
        d->active[i] = 0;
        d->extra[i] = ratio >= pass->threshold ? item.cost * (to - x) : 0;
    }
}
ROW_PASS(propose)

#ifdef HAS_TARGETS

ROW_PASS(assume)

// Refuses a proposal whose checked ratio is below the threshold.
INLINE void check(const Data *d, const Pass *pass, Team team, int i) {
    if (!(d->extra[i] > 0)) {
        return;
    }
    const Item item = item_of(d, i);
    real gain = checked_gain(d, pass, team, &item, i) - charge_of(d, pass, i) * (d->next_x[i] - d->x[i]);
    if (team_writes(team) && !(gain >= pass->threshold * d->extra[i])) {
        d->extra[i] = -1;
    }
}
ROW_PASS(check)

#endif
