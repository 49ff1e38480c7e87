// sum z + sum w z z. The host keeps each item's slope as its neighbours move, and sends it with the row.

#define POOLED

INLINE real pool_part(const Data *data, const Item *item, const Row *row, int first, int stride) {
    return 0;
}

// The model is monotone, so a negative square takes away half of the slope at most.
INLINE lanes pool_gain(const Row *row, real pool, lanes rise) {
    return rise * (row->slope + row->square * rise);
}
