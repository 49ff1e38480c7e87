// sum v (1 - prod (1 - w)^z). A link's rate is -ln(1 - w); chance.cl has the rest.

#define GAIN_SHAPE SMOOTH
#define TERM_SHAPE CONCAVE
#define RATE_OF(weight) (-log1p(-(weight)))

INLINE bundle link_load(bundle rate, real z) {
    return rate * z;
}

INLINE Tangent link_gain(bundle value, bundle statistic, bundle rate, real base, real rise, real favour) {
    bundle hit = covered(rate * rise);
    return (Tangent){statistic * hit, statistic * rate * (1 - hit), statistic * rate};
}

// The tangent up to the multiplier, and the curve itself beyond.
INLINE Tangent link_term(Terms term, bundle rate, real z) {
    bundle straight = at_most(rate * z, term.multiplier);
    bundle hit = covered(at_least(rate * z - straight, 0));
    return (Tangent){term.slope * (straight + hit), term.slope * rate * (1 - hit), term.slope * rate};
}
