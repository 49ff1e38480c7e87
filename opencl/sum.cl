// sum z. It is its own relaxation.

INLINE bundle gains(const Data *d, const Pass *pass, const Item *item, int i, lanes summary, real base, bundle rise, bool bounds) {
    return rise;
}

INLINE bundle terms(const Data *d, const Item *item, int i, lanes summary, bundle z) {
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
