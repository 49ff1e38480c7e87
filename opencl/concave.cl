// sum v f(sum w z). The host defines SATURATION, which picks f. A target's statistic is its load.

#define SQRT_SATURATION 1
#define LOG_SATURATION 2
#define CAP_SATURATION 3
#define GAIN_SHAPE (SATURATION == CAP_SATURATION ? CONCAVE : SMOOTH)
#define TERM_SHAPE CONCAVE
#if SATURATION == SQRT_SATURATION
#define HAS_ROOTS
#endif

INLINE bundle link_load(bundle rate, real z) {
    return rate * z;
}

INLINE bundle saturate_all(bundle load) {
    return SATURATION == SQRT_SATURATION ? sqrt(load) : SATURATION == LOG_SATURATION ? log_one_plus(load) : at_most(load, 1);
}

INLINE real saturate(real load) {
    return FIRST_OF(saturate_all((bundle)load));
}

INLINE bundle statistic_of(bundle value, bundle load) {
    return load;
}

#if SATURATION == CAP_SATURATION
INLINE Tangent capped(bundle room, bundle value, bundle rate, real rise) {
    return (Tangent){value * at_most(rate * rise, room), rate * rise < room ? value * rate : (bundle)0,
                     room > 0 ? value * rate : (bundle)0};
}

INLINE Tangent link_gain(bundle value, bundle statistic, bundle rate, real base, real rise, real favour) {
    return capped(at_least(1 - statistic + favour, 0), value, rate, rise);
}

// min(sum a, 1) <= u + (1 - u) sum min(a, 1), for a multiplier u from 0 to 1.
#define OWN_RELAXATION

INLINE Term term_at(const Pass *pass, real value, real multiplier) {
    real u = clamp(multiplier, (real)0, (real)1);
    return (Term){u, value * (1 - u), value * u, value};
}

INLINE bundle link_share(bundle load, bundle multiplier) {
    return at_most(load, 1);
}

INLINE Tangent link_term(Terms term, bundle rate, real z) {
    return capped(1, term.slope, rate, z);
}
#else
INLINE bundle saturation_slopes(bundle load) {
    return SATURATION == SQRT_SATURATION ? R(0.5) / sqrt(at_least(load, TINY)) : 1 / (1 + load);
}

INLINE real saturation_slope(real load) {
    return FIRST_OF(saturation_slopes((bundle)load));
}

// f(load + added) - f(load), without cancellation.
INLINE Tangent link_gain(bundle value, bundle statistic, bundle rate, real base, real rise, real favour) {
    bundle added = rate * rise;
    bundle gain = SATURATION == SQRT_SATURATION ? added / (sqrt(statistic + added) + (sqrt(statistic) + TINY))
                                                : log_one_plus(added / (1 + statistic));
    return (Tangent){value * gain, value * rate * saturation_slopes(statistic + added),
                     value * rate * saturation_slopes(statistic)};
}

// The tangent up to the multiplier, and the curve itself beyond. That difference may cancel, so it is lifted.
INLINE Tangent link_term(Terms term, bundle rate, real z) {
    bundle load = rate * z;
    bundle beyond = term.value * (1 + 32 * EPSILON) * saturate_all(load) - term.base;
    return (Tangent){load <= term.multiplier ? term.slope * load : beyond,
                     rate * (load <= term.multiplier ? term.slope : term.value * saturation_slopes(load)),
                     rate * term.slope};
}
#endif
