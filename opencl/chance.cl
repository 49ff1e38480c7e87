// What coverage and reach share: a target is missed with the chance exp(-load), and its statistic is the value
// that it has left.

INLINE real saturate(real load) {
    return FIRST_OF(covered((bundle)load));
}

INLINE real saturation_slope(real load) {
    return exp(-load);
}

INLINE bundle statistic_of(bundle value, bundle load) {
    return value * exp(-load);
}
