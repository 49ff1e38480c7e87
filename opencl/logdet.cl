// ln det M, with M = I + sum z a a'. An item's rates are its features a. The statistics are a lower triangular W, where W'W
// inverts M: column by column, each padded to a multiple of 8. The host checks proposals and keeps W (DeviceLogDet).

// An item's summary is its leverage, |W a|^2.
#define HAS_SUMMARIES

// This member's part of at least the leverage.
INLINE real leverage(const Data *d, Team team, int i) {
    const int first = ENTRY(first_links, i);
    const int dimension = ENTRY(first_links, i + 1) - first;
    const int padded = (dimension + WIDTH - 1) / WIDTH * WIDTH;
    bundle squares = 0;
    FOR_BUNDLES(row, 0, dimension) {
        bundle entry = 0;
        bundle size = 0;
        for (int k = 0; k < min(dimension, row + BUNDLE); k++) {
            bundle product = *(global const bundle *)(d->statistics + k * padded + row) * d->rates[first + k];
            entry += product;
            size += fabs(product);
        }
        // The products may cancel, so their rounding is allowed for by their size.
        bundle most = fabs(entry) + (dimension + 4) * EPSILON * size;
        squares += most * most;
    }
    return total(squares);
}

INLINE lanes summarize_gains(const Data *d, const Pass *pass, Team team, int i) {
    return (lanes)(leverage(d, team, i), 0, 0, 0, 0, 0, 0, 0);
}

INLINE void summarize_gains_done(const Data *d, const Pass *pass, int i, lanes sums) {
    set_lanes(summaries, i, sums);
}

INLINE lanes summarize_terms(const Data *d, const Pass *pass, Team team, int i) {
    return summarize_gains(d, pass, team, i);
}

INLINE void summarize_terms_done(const Data *d, const Pass *pass, int i, lanes sums) {
    summarize_gains_done(d, pass, i, sums);
}

// Sherman and Morrison give the leverage with the item at its base.
INLINE bundle gains(const Data *d, const Pass *pass, const Item *item, int i, lanes summary, real base, bundle rise, bool bounds) {
    return log_one_plus(summary.s0 / fmax(1 + (base - d->z[i]) * summary.s0, EPSILON) * rise);
}

// g(t) of LogDetRelaxation.java.
INLINE bundle strengthened(bundle t) {
    return at_most(t, 1) + log(at_least(t, 1));
}

INLINE bundle terms(const Data *d, const Item *item, int i, lanes summary, bundle z) {
    return strengthened(summary.s0 * z);
}

INLINE lanes tangent(const Data *d, Team team, const Item *item, int i, real z) {
    real slope = team_sum(team, (lanes)leverage(d, team, i)).s0;
    return (lanes)(FIRST_OF(strengthened((bundle)(slope * z))), slope * z <= 1 ? slope : 1 / z, 0, 0, 0, 0, 0, 0);
}

INLINE bool term_is_concave(const Item *item) {
    return true;
}

INLINE real item_value(const Data *d, const Item *item, int i) {
    return 0;
}
