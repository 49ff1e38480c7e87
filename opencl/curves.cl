// The items' response curves, and the amounts that an item may take.

INLINE bool is_smooth(const Item *item) {
    return item->curve < THRESHOLD;
}

// c(r) for the shape k, as in Formula.java.
INLINE bundle curve_value(int curve, bundle r, real k) {
    if (curve == LINEAR) {
        return r;
    }
    if (curve == LOG) {
        return log_one_plus(r);
    }
    bundle argument = curve == TANH ? 2 * r : k * r;
    if (curve != TANH && curve != LOGISTIC) {
        argument = exp((curve == HILL ? -k : k) * log(r));
        if (curve != EXPONENTIAL) {
            return curve == HILL ? 1 / (1 + argument) : argument;
        }
    }
    bundle rise = covered(argument);
    if (curve == LOGISTIC) {
        // s(a) - s(b) as a product, which does not cancel.
        return rise / (1 + exp(k * (1 - r))) / (1 + exp(-k));
    }
    return curve == TANH ? rise / (2 - rise) : rise;
}

// Where c turns from convex to concave, as in Formula.java.
INLINE real curve_inflection(int curve, real k) {
    if (curve == HILL || curve == EXPONENTIAL) {
        return k > 1 ? exp(log((k - 1) / (curve == HILL ? k + 1 : k)) / k) : 0;
    }
    return curve == LOGISTIC ? 1 : curve == POWER && k > 1 ? INFINITY : 0;
}

// The first of the item's kinks above x; the end of its kinks if there is none.
INLINE int kink_above(const Data *d, const Item *item, real x) {
    int from = is_smooth(item) ? item->end_component : item->first_component;
    for (int to = item->end_component; from < to;) {
        int middle = from + (to - from) / 2;
        if (d->kinks[middle].x > x) {
            to = middle;
        } else {
            from = middle + 1;
        }
    }
    return from;
}

INLINE real piecewise_response(const Data *d, const Item *item, real x) {
    int above = kink_above(d, item, x);
    if (above == item->first_component) {
        return 0;
    }
    Kink left = d->kinks[above - 1];
    if (item->curve == THRESHOLD || above == item->end_component) {
        return left.response;
    }
    Kink right = d->kinks[above];
    return left.response + (x - left.x) / (right.x - left.x) * (right.response - left.response);
}

// This member's part of a smooth curve at each amount: a team shares out the draws.
INLINE bundle smooth_responses(const Data *d, Team team, const Item *item, bundle x) {
    bundle sum = 0;
    bundle lost = 0;
    FOR_TEAM(at, item->first_component, item->end_component) {
        Component component = d->components[at];
        bundle r = (x + item->offset) / component.scale;
        ACCUMULATE(bundle, sum, lost, component.height * curve_value(item->curve, r, component.shape));
    }
    return sum;
}

// This member's part of the response at one amount.
INLINE real own_response(const Data *d, Team team, const Item *item, real x) {
    if (is_smooth(item)) {
        return FIRST_OF(smooth_responses(d, team, item, (bundle)x));
    }
    return team.member == 0 ? piecewise_response(d, item, x) : 0;
}

// The response at each amount.
INLINE bundle responses(const Data *d, Team team, const Item *item, bundle x) {
    if (!TEAMS && is_smooth(item)) {
        return smooth_responses(d, team, item, x);
    }
    FOR_BUNDLE {
        x = SHIFTED(x, own_response(d, team, item, FIRST_OF(x)));
    }
#if TEAMS
    x = team_sum(team, (lanes)x).s0;
#endif
    return x;
}

INLINE real response_at(const Data *d, Team team, const Item *item, real x) {
    return team_sum(team, (lanes)own_response(d, team, item, x)).s0;
}

// With more increments than this in an amount, rounding hides them, and the item counts as having none.
INLINE bool has_increment(const Item *item, real x) {
    return x * item->per * 8 * EPSILON < item->units;
}

// The highest allowed amount up to x, give or take rounding.
INLINE real round_down(const Item *item, real x) {
    return has_increment(item, x) ? floor(x * item->per / item->units * (1 + 4 * EPSILON)) * item->units / item->per : x;
}

// The lowest allowed amount from x on, give or take rounding.
INLINE real round_up(const Item *item, real x) {
    return has_increment(item, x) ? ceil(x * item->per / item->units * (1 - 4 * EPSILON)) * item->units / item->per : x;
}
