// The passes that prepare a problem and a relaxation. A program that only proves needs them too.

// Runs once. A curve is concave from its last inflection or kink on.
INLINE void find_inflections(const Data *d, const Pass *pass, Team team, int i) {
    const Item item = item_of(d, i);
    real last = 0;
    FOR_TEAM(at, item.first_component, is_smooth(&item) ? item.end_component : 0) {
        real inflection = curve_inflection(item.curve, d->components[at].shape);
        d->component_inflections[at] = inflection;
        last = fmax(last, inflection * d->components[at].scale);
    }
    last = team_max(team, last);
    if (team_writes(team)) {
        d->inflections[i] = is_smooth(&item) ? last - item.offset : d->kinks[item.end_component - 1].x;
    }
}
ITEM_PASS(find_inflections)

// Runs once for each budget.
INLINE void find_ends(const Data *d, const Pass *pass, Team team, int i) {
    const Item item = item_of(d, i);
    ROLLED for (int end = 0; end < 2; end++) {
        real response = response_at(d, team, &item, end ? item.high : item.low);
        if (team.member == 0) {
            (end ? d->tops : d->bottoms)[i] = response;
        }
    }
}
ITEM_PASS(find_ends)

#ifdef HAS_SLOTS
WRITING_PASS(prepare_links, EVERY_ROW)
FLAT_PASS(linearize)
#elif defined(HAS_TARGETS)
LINK_PASS(linearize, pair, ADD, EVERY_ROW)
#endif
