// sum v (1 - prod (1 - w z)). A link brings the load -ln(1 - w z); chance.cl has the rest.

#define CONCAVE_TERMS false

// The load of a certain hit, as in ReachModel.java.
#define CERTAIN 50

INLINE lanes loads_of(lanes chance) {
    return chance < 1 ? at_most(log_one_plus(chance / (1 - chance)), CERTAIN) : (lanes)CERTAIN;
}

INLINE real link_load(real rate, real z) {
    return rate * z < 1 ? fmin(-log1p(-rate * z), (real)CERTAIN) : CERTAIN;
}

// Near a certain hit, what a target has left is known only to the rounding of its whole value.
INLINE lanes link_gain(real value, real statistic, real rate, real base, lanes rise, real favour) {
    real missed = 1 - rate * base;
    return (missed > 0 ? (favour > 0 ? statistic + favour * value : statistic) * rate / missed : 0) * rise;
}

// The tangent up to the multiplier, and the straight line of the link alone beyond.
INLINE lanes link_term(Term term, real rate, lanes z) {
    lanes alone = term.value * (1 + 32 * EPSILON) * rate * z - term.base;
    return alone >= term.slope * term.multiplier ? alone : term.slope * loads_of(rate * z);
}

INLINE real link_slope(Term term, real rate, real z) {
    return 0;
}
