// sum v (1 - prod (1 - w)^z). A link's rate is -ln(1 - w), and a target's level is the value it has left.

#define LINKED
#define LINKED_SHARES

INLINE Term gain_term(const Data *data, const Row *row, int link) {
    return level_term(data, row, link);
}

INLINE lanes term_gain(Term term, lanes rise) {
    return term.level * covered(term.rate * rise);
}

// The tangent up to the mark, and the curve itself beyond.
INLINE lanes term_share(Term term, lanes response) {
    lanes load = term.rate * response;
    lanes straight = at_most(load, term.level);
    return term.slope * (straight + covered(load - straight));
}
