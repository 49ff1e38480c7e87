// What coverage and reach share: a target is missed with the chance exp(-load), and its statistic is the value
// that it has left.

INLINE real saturate(real load) {
    return covered((lanes)load).s0;
}

INLINE real saturation_slope(real load) {
    return exp(-load);
}

INLINE real statistic_of(real value, real load) {
    return value * exp(-load);
}
