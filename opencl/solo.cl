// One work-item per item. On a CPU this is the whole layout, with WIDTH steps in a vector. A GPU uses it for the items
// that have too few links and draws to occupy a team.

INLINE lanes solo_gains(const Data *data, const Item *item, const Row *row, real pool, lanes rise) {
#ifdef POOLED
    return pool_gain(row, pool, rise);
#else
    lanes gain = 0;
    lanes lost = 0;
    for (int link = item->first_link; link < item->end_link; link++) {
        ACCUMULATE(lanes, gain, lost, term_gain(gain_term(data, row, link), rise));
    }
    return gain;
#endif
}

// On a GPU, private arrays of more than one entry would leave the registers.
#define MOST_WAITING (WIDTH == 1 ? 1 : 3 * WIDTH)

// The steps that can win, waiting to be evaluated. A vector may reach past the count, into numbers that do no harm.
typedef struct {
    real length[MOST_WAITING + WIDTH];
    real rise[MOST_WAITING + WIDTH];
    int count;
} Waiting;

// Lists up to WIDTH more steps, and says whether there may be others.
INLINE bool solo_list(const Data *data, const Item *item, const Row *row, Walk *walk, Choice *choice, Waiting *steps) {
    real length[WIDTH];
    real rise[WIDTH];
    store_lanes((lanes)row->room, length);
    int count = 0;
    while (count < WIDTH && next_step(data, item, row, walk, length + count, rise + count)) {
        count++;
    }
    if (count > 0 && is_smooth(item)) {
        store_lanes(smooth_rise(data, item, row, load_lanes(length), 0, 1), rise);
    }
    int kept = steps->count;
    for (int k = 0; k < count; k++) {
        real raised = with_host_rounding(row, rise[k]);
        steps->length[kept] = length[k];
        steps->rise[kept] = raised;
        kept += can_win(choice, item, row, length[k], raised);
    }
    steps->count = kept;
    return count == WIDTH && !choice->settled;
}

// Evaluates and considers the waiting steps from `first` up to `end`.
INLINE void solo_evaluate(const Data *data, const Item *item, const Row *row, real pool, const Waiting *steps,
                          int first, int end, Choice *choice) {
    for (int from = first; from < end; from += WIDTH) {
        real gain[WIDTH];
        store_lanes(solo_gains(data, item, row, pool, load_lanes(steps->rise + from)), gain);
        for (int k = 0; k < WIDTH && from + k < end; k++) {
            consider(choice, steps->length[from + k], gain[k]);
        }
    }
}

#if defined(LINKED) && WIDTH > 1
// Saves an S-curve its slow start. One vector takes the shortest step and the longest ones. Where the model is concave,
// no step gains more per unit of rise than the shortest, which rules out most of those between.
INLINE void solo_evaluate_ends_first(const Data *data, const Item *item, const Row *row, const Waiting *steps,
                                     Choice *choice) {
    int base = steps->count - WIDTH;
    lanes rise = load_lanes(steps->rise + base);
    rise.s0 = steps->rise[0];
    lanes gains = solo_gains(data, item, row, 0, rise);
    lanes rates = gains / load_lanes(steps->length + base);
    real best = fmax(fmax(fmax(rates.s1, rates.s2), fmax(rates.s3, rates.s4)), fmax(fmax(rates.s5, rates.s6), rates.s7));
    real most_per_rise = gains.s0 >= LEAST_SAFE_GAIN ? gains.s0 / rise.s0 * (1 + R(TOLERANCE)) : INFINITY;
    int slow = 0;
    while (slow <= base && most_per_rise * steps->rise[slow] < best * steps->length[slow]) {
        slow++;
    }
    solo_evaluate(data, item, row, 0, steps, slow, base + 1, choice);
    real gain[WIDTH];
    store_lanes(gains, gain);
    for (int k = 1; k < WIDTH; k++) {
        consider(choice, steps->length[base + k], gain[k]);
    }
}
#endif

kernel void scan_solo(DATA_ARGUMENTS, global const Row *rows, global Answer *answers, int first, int end) {
    int at = first + get_global_id(0);
    if (at >= end) {
        return;
    }
    const Data data = DATA;
    const Row row = rows[at];
    const Item item = items[row.item];
#ifdef POOLED
    const real pool = pool_part(&data, &item, &row, 0, 1);
#else
    const real pool = 0;
    // The levels lie far apart, and can arrive while the steps are listed.
    for (int link = item.first_link; link < min(item.end_link, item.first_link + 32); link++) {
        fetch_early(levels + row.first_level + targets[link]);
    }
#endif
    Walk walk = start_walk(&row);
    Choice choice = start_choice(&row);
    Waiting steps = {{0}, {0}, 0};
    for (bool more = true; more; steps.count = 0) {
        while (more && steps.count + WIDTH <= MOST_WAITING) {
            more = solo_list(&data, &item, &row, &walk, &choice, &steps);
        }
#if defined(LINKED) && WIDTH > 1
        if (item.concave && steps.count > WIDTH) {
            solo_evaluate_ends_first(&data, &item, &row, &steps, &choice);
            continue;
        }
#endif
        solo_evaluate(&data, &item, &row, pool, &steps, 0, steps.count, &choice);
    }
    answers[at] = conclude(&choice);
}

#if defined(LINKED_SHARES) || defined(POOLED_SHARES)

// Finds the shares of the items order[first] to order[end - 1], at the responses on their menus.
kernel void sweep_solo(DATA_ARGUMENTS, global const int *order, global const real *responses, global real *shares,
                       int first, int end) {
    int at = first + get_global_id(0);
    if (at >= end) {
        return;
    }
    const Data data = DATA;
    const Item item = items[order[at]];
#ifdef POOLED_SHARES
    const Row row = {.first_level = 0};
    const real pool = pool_part(&data, &item, &row, 0, 1);
#endif
    for (int slot = at * MENU_SLOTS; slot < (at + 1) * MENU_SLOTS; slot += WIDTH) {
        lanes response = load_lanes(responses + slot);
#ifdef POOLED_SHARES
        lanes share = pool_share(pool, response);
#else
        lanes share = 0;
        lanes lost = 0;
        for (int link = item.first_link; link < item.end_link; link++) {
            ACCUMULATE(lanes, share, lost, term_share(marked_term(&data, link), response));
        }
#endif
        store_lanes(share, shares + slot);
    }
}

#endif
