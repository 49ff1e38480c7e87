// sum v max(w z). A target's level is the best that any item offers it.
//
// A step that barely takes the lead gains a difference that no rewriting saves from cancelling. So both sides are
// rounded in the step's favour, and the gain is never too low.

#define LINKED
#define LINKED_SHARES

// The term's level is how far the item is behind.
INLINE Term gain_term(const Data *data, const Row *row, int link) {
    Term term = level_term(data, row, link);
    real behind = term.level * (1 - 4 * EPSILON) - term.rate * row->response.high;
    term.level = behind > 0 ? behind : 0;
    term.rate *= 1 + R(TOLERANCE) / 2;
    term.weight = data->values[data->targets[link]];
    return term;
}

INLINE lanes term_gain(Term term, lanes rise) {
    return term.weight * at_least(term.rate * rise - term.level, 0);
}

INLINE lanes term_share(Term term, lanes response) {
    return term.weight * at_least(term.rate * response - term.level, 0);
}
