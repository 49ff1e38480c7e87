// sum v (1 - prod (1 - w z)). A target's level is the value it has left, and the pool is the slope along the item.

#define POOLED
#define LINKED_SHARES

// The load of a certain hit, as in ReachModel.
#define CERTAIN 50

INLINE real pool_part(const Data *data, const Item *item, const Row *row, int first, int stride) {
    real slope = 0;
    real lost = 0;
    for (int link = item->first_link + first; link < item->end_link; link += stride) {
        Term term = level_term(data, row, link);
        real missed = 1 - term.rate * row->response.high;
        // Near a certain hit too few digits are left, and the host must answer.
        ACCUMULATE(real, slope, lost, missed > 8 * EPSILON / R(TOLERANCE) ? term.level * term.rate / missed : NAN);
    }
    return slope;
}

INLINE lanes pool_gain(const Row *row, real pool, lanes rise) {
    return pool * rise;
}

INLINE lanes term_share(Term term, lanes response) {
    lanes chance = at_most(term.rate * response, 1);
    lanes load = at_most(log_one_plus(chance / (1 - chance)), CERTAIN);
    return load <= term.level ? term.slope * load : term.weight * chance - term.base;
}
