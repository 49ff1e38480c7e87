// sum v (1 - prod (1 - w z)). A link brings the load -ln(1 - w z); chance.cl has the rest.

#define GAIN_SHAPE CONVEX
#define TERM_SHAPE CONVEX

// The load of a certain hit, as in ReachModel.java.
#define CERTAIN 50

INLINE bundle link_load(bundle rate, real z) {
    bundle chance = rate * z;
    return chance < 1 ? at_most(log_one_plus(chance / (1 - chance)), CERTAIN) : (bundle)CERTAIN;
}

// Near a certain hit, what a target has left is known only to the rounding of its whole value.
INLINE Tangent link_gain(bundle value, bundle statistic, bundle rate, real base, real rise, real favour) {
    bundle missed = 1 - rate * base;
    bundle slope = missed > 0 ? (favour > 0 ? statistic + favour * value : statistic) * rate / missed : (bundle)0;
    return (Tangent){slope * rise, slope, slope};
}

// The tangent up to the multiplier, and the straight line of the link alone beyond.
INLINE Tangent link_term(Terms term, bundle rate, real z) {
    bundle alone = term.value * (1 + 32 * EPSILON) * rate * z - term.base;
    bundle bend = term.slope * term.multiplier;
    return (Tangent){alone >= bend ? alone : term.slope * link_load(rate, z),
                     rate * at_most(term.slope / at_least(1 - rate * z, TINY), term.value), rate * term.slope};
}
