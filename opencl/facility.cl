// sum v max(w z). A target's statistic is the best that any item offers it, and its load the second best.

#define BY_MAXIMUM true
#define GAIN_SHAPE CONVEX
#define TERM_SHAPE CONVEX

INLINE bundle link_load(bundle rate, real z) {
    return rate * z;
}

INLINE bundle statistic_of(bundle value, bundle load) {
    return load;
}

INLINE Tangent excess_over(bundle level, bundle value, bundle rate, real rise) {
    bundle excess = at_least(rate * rise - level, 0);
    return (Tangent){value * excess, excess > 0 ? value * rate : (bundle)0, level > 0 ? (bundle)0 : value * rate};
}

INLINE Tangent link_gain(bundle value, bundle statistic, bundle rate, real base, real rise, real favour) {
    return excess_over(at_least(statistic * (1 - favour) - rate * base, 0), value, rate, rise);
}

// max a <= m + sum max(a - m, 0), for a multiplier m of 0 or more.
#define OWN_RELAXATION

INLINE Term term_at(const Pass *pass, real value, real multiplier) {
    real m = fmax(multiplier, (real)0);
    return (Term){m, value, value * m, value};
}

INLINE bundle link_share(bundle load, bundle multiplier) {
    return load > multiplier ? (bundle)1 : (bundle)0;
}

INLINE Tangent link_term(Terms term, bundle rate, real z) {
    return excess_over(term.multiplier, term.value, rate, z);
}
