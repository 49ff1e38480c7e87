// sum v max(w z). A target's statistic is the best that any item offers it, and its load the second best.

#define BY_MAXIMUM true
#define CONCAVE_TERMS false

INLINE real link_load(real rate, real z) {
    return rate * z;
}

INLINE real statistic_of(real value, real load) {
    return load;
}

INLINE lanes link_gain(real value, real statistic, real rate, real base, lanes rise, real favour) {
    real behind = fmax(statistic * (1 - favour) - rate * base, (real)0);
    return value * at_least(rate * rise - behind, 0);
}

// max a <= m + sum max(a - m, 0), for a multiplier m of 0 or more.
#define OWN_RELAXATION

INLINE Term term_at(const Pass *pass, real value, real multiplier) {
    real m = fmax(multiplier, (real)0);
    return (Term){m, value, value * m, value};
}

INLINE real contribution(real load, real multiplier) {
    return load > multiplier ? 1 : 0;
}

INLINE real residual(const Pass *pass, real contribution, real multiplier) {
    return (multiplier + pass->floor) / 2 * fmin(contribution - 1, (real)1);
}

INLINE lanes link_term(Term term, real rate, lanes z) {
    return term.value * at_least(rate * z - term.multiplier, 0);
}

INLINE real link_slope(Term term, real rate, real z) {
    return 0;
}
