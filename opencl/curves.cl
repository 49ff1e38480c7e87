// The items' response curves, and the amounts that an item may take.

// In the order of the Java enum Curve.
enum { LINEAR, POWER, HILL, LOGISTIC, EXPONENTIAL, TANH, LOG, THRESHOLD, TABLE };

INLINE bool is_smooth(const Item *item) {
    return item->curve < THRESHOLD;
}

// c(r) for the shape k, as in Formula.java.
INLINE lanes curve_value(int curve, lanes r, real k) {
    if (curve == LINEAR) {
        return r;
    }
    if (curve == LOG) {
        return log_one_plus(r);
    }
    if (curve == TANH) {
        lanes rise = covered(2 * r);
        return rise / (2 - rise);
    }
    if (curve == LOGISTIC) {
        // s(a) - s(b) as a product, which does not cancel.
        return covered(k * r) / (1 + exp(k * (1 - r))) / (1 + exp(-k));
    }
    lanes power = exp((curve == HILL ? -k : k) * log(r));
    return curve == HILL ? 1 / (1 + power) : curve == POWER ? power : covered(power);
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

// The response at each amount. A team shares out the draws.
INLINE lanes responses(const Data *d, Team team, const Item *item, lanes x) {
    lanes sum = 0;
    lanes lost = 0;
    if (is_smooth(item)) {
        FOR_TEAM(at, item->first_component, item->end_component) {
            Component component = d->components[at];
            ACCUMULATE(lanes, sum, lost, component.height * curve_value(item->curve, (x + item->offset) / component.scale, component.shape));
        }
    } else if (team.member == 0) {
        real each[WIDTH];
        vstore8(x, 0, each);
        for (int k = 0; k < WIDTH; k++) {
            each[k] = piecewise_response(d, item, each[k]);
        }
        sum = vload8(0, each);
    }
    return team_sum(team, sum);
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
