// sum v f(sum w z). The host defines SATURATION, which picks f, and what a target's level is:
//   SQRT_SATURATION  its load
//   LOG_SATURATION   1 / (1 + load)
//   CAP_SATURATION   what it can still take, 1 - load

#define LINKED
#define LINKED_SHARES

#define SQRT_SATURATION 1
#define LOG_SATURATION 2
#define CAP_SATURATION 3

INLINE Term gain_term(const Data *data, const Row *row, int link) {
    Term term = level_term(data, row, link);
    term.weight = data->values[data->targets[link]];
    return term;
}

// f(load + added) - f(load), without cancellation.
INLINE lanes term_gain(Term term, lanes rise) {
    lanes added = term.rate * rise;
#if SATURATION == SQRT_SATURATION
    return term.weight * added / (sqrt(term.level + added) + (sqrt(term.level) + TINY));
#elif SATURATION == LOG_SATURATION
    return term.weight * log_one_plus(added * term.level);
#else
    return term.weight * at_most(added, term.level);
#endif
}

INLINE lanes term_share(Term term, lanes response) {
    lanes load = term.rate * response;
#if SATURATION == CAP_SATURATION
    return term.slope * at_most(load, 1);
#else
    if (!any_lane(load > term.level)) {
        return term.slope * load;
    }
    lanes saturated = SATURATION == SQRT_SATURATION ? sqrt(load) : log_one_plus(load);
    return load <= term.level ? term.slope * load : term.weight * saturated - term.base;
#endif
}
