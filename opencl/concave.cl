// sum v f(sum w z). The host defines SATURATION, which picks f. A target's statistic is its load.

#define SQRT_SATURATION 1
#define LOG_SATURATION 2
#define CAP_SATURATION 3

#define CONCAVE_TERMS true

INLINE real link_load(real rate, real z) {
    return rate * z;
}

INLINE lanes saturate_all(lanes load) {
    return SATURATION == SQRT_SATURATION ? sqrt(load) : SATURATION == LOG_SATURATION ? log_one_plus(load) : at_most(load, 1);
}

INLINE real saturate(real load) {
    return saturate_all((lanes)load).s0;
}

INLINE real statistic_of(real value, real load) {
    return load;
}

// f(load + added) - f(load), without cancellation.
INLINE lanes link_gain(real value, real statistic, real rate, real base, lanes rise, real favour) {
    lanes added = rate * rise;
#if SATURATION == SQRT_SATURATION
    return value * added / (sqrt(statistic + added) + (sqrt(statistic) + TINY));
#elif SATURATION == LOG_SATURATION
    return value * log_one_plus(added / (1 + statistic));
#else
    return value * at_most(added, fmax(1 - statistic + favour, (real)0));
#endif
}

#if SATURATION == CAP_SATURATION

// min(sum a, 1) <= u + (1 - u) sum min(a, 1), for a multiplier u from 0 to 1.
#define OWN_RELAXATION

INLINE Term term_at(const Pass *pass, real value, real multiplier) {
    real u = clamp(multiplier, (real)0, (real)1);
    return (Term){u, value * (1 - u), value * u, value};
}

INLINE real contribution(real load, real multiplier) {
    return fmin(load, (real)1);
}

INLINE real residual(const Pass *pass, real contribution, real multiplier) {
    return fmin(contribution - 1, (real)2);
}

INLINE lanes link_term(Term term, real rate, lanes z) {
    return term.slope * at_most(rate * z, 1);
}

INLINE real link_slope(Term term, real rate, real z) {
    return rate * z < 1 ? term.slope * rate : 0;
}

#else

INLINE real saturation_slope(real load) {
    return SATURATION == SQRT_SATURATION ? R(0.5) / sqrt(load) : 1 / (1 + load);
}

// The tangent up to the multiplier, and the curve itself beyond. That difference may cancel, so it is lifted.
INLINE lanes link_term(Term term, real rate, lanes z) {
    lanes load = rate * z;
    return load <= term.multiplier ? term.slope * load : term.value * (1 + 32 * EPSILON) * saturate_all(load) - term.base;
}

INLINE real link_slope(Term term, real rate, real z) {
    return rate * (rate * z <= term.multiplier ? term.slope : term.value * saturation_slope(rate * z));
}

#endif
