// sum v (1 - prod (1 - w)^z). A link's rate is -ln(1 - w); chance.cl has the rest.

#define CONCAVE_TERMS true
#define RATE_OF(weight) (-log1p(-(weight)))

INLINE real link_load(real rate, real z) {
    return rate * z;
}

INLINE lanes link_gain(real value, real statistic, real rate, real base, lanes rise, real favour) {
    return statistic * covered(rate * rise);
}

// The tangent up to the multiplier, and the curve itself beyond.
INLINE lanes link_term(Term term, real rate, lanes z) {
    lanes load = rate * z;
    lanes straight = at_most(load, term.multiplier);
    return term.slope * (straight + covered(load - straight));
}

INLINE real link_slope(Term term, real rate, real z) {
    return term.slope * rate * (1 - covered(at_least((lanes)(rate * z - term.multiplier), 0)).s0);
}
