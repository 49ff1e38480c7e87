// ln det M, with M = I + sum z a a'. An item's rates are its features a, and the pool is |W a|^2, where W'W inverts M.
// The levels are W column by column, each padded to a multiple of 8, so that neighbouring lanes read neighbouring rows.

#define POOLED
#define POOLED_SHARES

INLINE real pool_part(const Data *data, const Item *item, const Row *row, int first, int stride) {
    int dimension = item->end_link - item->first_link;
    int padded = (dimension + 7) / 8 * 8;
    lanes squares = 0;
    for (int j = first * WIDTH; j < dimension; j += stride * WIDTH) {
        lanes entry = 0;
        lanes size = 0;
        for (int k = 0; k < dimension; k++) {
            lanes column = load_lanes(data->levels + row->first_level + k * padded + j);
            lanes product = column * data->rates[item->first_link + k];
            entry += product;
            size += fabs(product);
        }
        // The products may cancel, so their rounding is allowed for by their size.
        lanes most = fabs(entry) + (dimension + 2) * (EPSILON / 2) * size;
        squares += most * most;
    }
    return sum_lanes(squares);
}

INLINE lanes pool_gain(const Row *row, real pool, lanes rise) {
    return log_one_plus(pool * rise);
}

INLINE lanes pool_share(real pool, lanes response) {
    lanes t = pool * response;
    return at_most(t, 1) + log(at_least(t, 1));
}
