// ln det M, with M = I + sum z a a'. An item's rates are its features a. The statistics are a lower triangular W, where W'W
// inverts M: column by column, each padded to a multiple of 8. The host checks proposals and keeps W (DeviceLogDet).

// At least |W a|^2.
INLINE real leverage(const Data *d, Team team, const Item *item) {
    int dimension = item->end_link - item->first_link;
    int blocks = (dimension + WIDTH - 1) / WIDTH;
    lanes squares = 0;
    FOR_TEAM(block, 0, blocks) {
        lanes entry = 0;
        lanes size = 0;
        for (int k = 0; k < min(dimension, (block + 1) * WIDTH); k++) {
            lanes product = vload8(k * blocks + block, d->statistics) * d->rates[item->first_link + k];
            entry += product;
            size += fabs(product);
        }
        // The products may cancel, so their rounding is allowed for by their size.
        lanes most = fabs(entry) + (dimension + 4) * EPSILON * size;
        squares += most * most;
    }
    lanes v = team_sum(team, squares);
    return ((v.s0 + v.s1) + (v.s2 + v.s3)) + ((v.s4 + v.s5) + (v.s6 + v.s7));
}

// Sherman and Morrison give the leverage with the item at its base.
INLINE lanes gains(const Data *d, const Pass *pass, Team team, const Item *item, int i, real base, lanes rise) {
    real now = leverage(d, team, item);
    return log_one_plus(now / fmax(1 + (base - d->z[i]) * now, EPSILON) * rise);
}

// g(t) of LogDetRelaxation.java.
INLINE lanes strengthened(lanes t) {
    return at_most(t, 1) + log(at_least(t, 1));
}

INLINE lanes item_terms(const Data *d, Team team, const Item *item, int i, lanes z) {
    return strengthened(leverage(d, team, item) * z);
}

INLINE lanes tangent(const Data *d, Team team, const Item *item, int i, real z) {
    real slope = leverage(d, team, item);
    return (lanes)(strengthened((lanes)(slope * z)).s0, slope * z <= 1 ? slope : 1 / z, 0, 0, 0, 0, 0, 0);
}

INLINE bool term_is_concave(const Item *item) {
    return true;
}

INLINE real item_value(const Data *d, const Item *item, int i) {
    return 0;
}
