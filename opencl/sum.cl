// sum z. It is its own relaxation.

INLINE lanes gains(const Data *d, const Pass *pass, Team team, const Item *item, int i, real base, lanes rise) {
    return rise;
}

INLINE lanes item_terms(const Data *d, Team team, const Item *item, int i, lanes z) {
    return z;
}

INLINE lanes tangent(const Data *d, Team team, const Item *item, int i, real z) {
    return (lanes)(z, 1, 0, 0, 0, 0, 0, 0);
}

INLINE bool term_is_concave(const Item *item) {
    return true;
}

INLINE real item_value(const Data *d, const Item *item, int i) {
    return d->z[i];
}
