// One work-item per item. On a CPU this is the whole layout, with WIDTH steps in a vector. A GPU uses it for the items
// that have too few links and draws to occupy a team.

INLINE lanes solo_gains(const Data *data, const Item *item, const Row *row, real pool, lanes rise) {
#ifdef POOLED
    return pool_gain(row, pool, rise);
#else
    lanes gain = 0;
    for (int link = item->first_link; link < item->end_link; link++) {
        gain += term_gain(gain_term(data, row, link), rise);
    }
    return gain;
#endif
}

// Lists up to WIDTH steps with their rises, and returns how many. The lanes left over hold harmless numbers.
INLINE int solo_list(const Data *data, const Item *item, const Row *row, Walk *walk, real *length, real *rise) {
    store_lanes((lanes)row->room, length);
    int count = 0;
    while (count < WIDTH && next_step(data, item, row, walk, length + count, rise + count)) {
        count++;
    }
    if (count > 0 && is_smooth(item)) {
        store_lanes(smooth_rise(data, item, row, load_lanes(length), 0, 1), rise);
    }
    return count;
}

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
#endif
    Walk walk = start_walk(&row);
    Choice choice = start_choice(&row);

    // Steps that can win wait here until they fill a vector.
    real waiting_length[2 * WIDTH] = {0};
    real waiting_rise[2 * WIDTH] = {0};
    int waiting = 0;
    for (bool more = true; more || waiting > 0;) {
        if (more && waiting < WIDTH) {
            real length[WIDTH];
            real rise[WIDTH];
            int count = solo_list(&data, &item, &row, &walk, length, rise);
            for (int k = 0; k < count; k++) {
                waiting_length[waiting] = length[k];
                waiting_rise[waiting] = with_host_rounding(&row, rise[k]);
                waiting += can_win(&choice, &item, &row, length[k], waiting_rise[waiting]);
            }
            more = count == WIDTH && !choice.settled;
        } else {
            real gain[WIDTH];
            store_lanes(solo_gains(&data, &item, &row, pool, load_lanes(waiting_rise)), gain);
            int count = waiting < WIDTH ? waiting : WIDTH;
            for (int k = 0; k < count; k++) {
                consider(&choice, waiting_length[k], gain[k]);
            }
            store_lanes(load_lanes(waiting_length + WIDTH), waiting_length);
            store_lanes(load_lanes(waiting_rise + WIDTH), waiting_rise);
            waiting -= count;
        }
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
        for (int link = item.first_link; link < item.end_link; link++) {
            share += term_share(marked_term(&data, link), response);
        }
#endif
        store_lanes(share, shares + slot);
    }
}

#endif
