// sum z.

#define POOLED

INLINE real pool_part(const Data *data, const Item *item, const Row *row, int first, int stride) {
    return 0;
}

INLINE lanes pool_gain(const Row *row, real pool, lanes rise) {
    return rise;
}
