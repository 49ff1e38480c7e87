// One work-group, a team, per item: the layout for GPUs. Neighbouring work-items fetch neighbouring links into local
// memory, and every step is then evaluated against that tile. The host picks the team's size by the item's degree.

// The most steps that a team evaluates at once.
#define TILE_STEPS 32

// A work-item's place when a team shares `count` sums: it adds every `slices`-th term to sum number `sum`.
typedef struct {
    int count;
    int sum;
    int slice;
    int slices;
} Seat;

// For no more sums than the team has work-items. Those left over get a slice past the last.
INLINE Seat take_seat(int count) {
    int me = get_local_id(0);
    int sums = max(count, 1);
    Seat seat = {count, me % sums, me / sums, count == 0 ? 0 : (int)get_local_size(0) / sums};
    return seat;
}

// Adds up the slices. Work-item k gets sum k, for k below the count.
INLINE real team_total(Seat seat, real part, local real *scratch) {
    int me = get_local_id(0);
    scratch[me] = part;
    barrier(CLK_LOCAL_MEM_FENCE);
    real total = 0;
    for (int slice = 0; me < seat.count && slice < seat.slices; slice++) {
        total += scratch[slice * seat.count + me];
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    return total;
}

// Defines name(data, item, row, seat, x, tile, scratch): for each of the team's inputs x, a sum over the item's links.
#define TEAM_SUM_OVER_LINKS(name, gather, evaluate)                                                                    \
    INLINE real name(const Data *data, const Item *item, const Row *row, Seat seat, real x, local Term *tile,          \
                     local real *scratch) {                                                                            \
        int me = get_local_id(0);                                                                                      \
        int team = get_local_size(0);                                                                                  \
        real part = 0;                                                                                                 \
        real lost = 0;                                                                                                 \
        for (int from = item->first_link; from < item->end_link; from += team) {                                       \
            int link = from + me;                                                                                      \
            if (link < item->end_link) {                                                                               \
                tile[me] = gather;                                                                                     \
            }                                                                                                          \
            barrier(CLK_LOCAL_MEM_FENCE);                                                                              \
            int filled = seat.slice < seat.slices ? min(team, item->end_link - from) : 0;                              \
            for (int k = seat.slice; k < filled; k += seat.slices) {                                                   \
                ACCUMULATE(real, part, lost, evaluate(tile[k], x));                                                    \
            }                                                                                                          \
            barrier(CLK_LOCAL_MEM_FENCE);                                                                              \
        }                                                                                                              \
        return team_total(seat, part, scratch);                                                                        \
    }

#ifdef LINKED
TEAM_SUM_OVER_LINKS(team_gain, gain_term(data, row, link), term_gain)
#else
// The pool, for the first `count` work-items.
INLINE real team_pool(const Data *data, const Item *item, const Row *row, int count, local real *scratch) {
    int me = get_local_id(0);
    int team = get_local_size(0);
    scratch[me] = pool_part(data, item, row, me, team);
    barrier(CLK_LOCAL_MEM_FENCE);
    real pool = 0;
    for (int k = 0; me < count && k < team; k++) {
        pool += scratch[k];
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    return pool;
}
#endif

// Work-item 0 leads: it alone walks the grid and makes the choice, which are short and sequential.
kernel void scan_team(DATA_ARGUMENTS, global const Row *rows, global Answer *answers, int first, local Term *tile,
                      local real *scratch) {
    local real length[TILE_STEPS];
    local real rise[TILE_STEPS];
    local real gain[TILE_STEPS];
    local int listed;
    local int kept;
    local int more;

    const int me = get_local_id(0);
    const int most = min(TILE_STEPS, (int)get_local_size(0));
    const int at = first + get_group_id(0);
    const Data data = DATA;
    const Row row = rows[at];
    const Item item = items[row.item];
#ifdef POOLED
    const real pool = team_pool(&data, &item, &row, most, scratch);
#endif
    Walk walk = start_walk(&row);
    Choice choice = start_choice(&row);

    do {
        if (me == 0) {
            int count = 0;
            for (real by, up; count < most && next_step(&data, &item, &row, &walk, &by, &up); count++) {
                length[count] = by;
                rise[count] = up;
            }
            listed = count;
        }
        barrier(CLK_LOCAL_MEM_FENCE);

        // The slices share the curve's draws.
        Seat seat = take_seat(listed);
        bool has_draws = is_smooth(&item) && seat.slice < seat.slices;
        real part = has_draws ? smooth_rise(&data, &item, &row, length[seat.sum], seat.slice, seat.slices) : 0;
        real smooth = team_total(seat, part, scratch);
        if (me < seat.count) {
            rise[me] = with_host_rounding(&row, rise[me] + smooth);
        }
        barrier(CLK_LOCAL_MEM_FENCE);

        if (me == 0) {
            int count = 0;
            for (int k = 0; k < listed; k++) {
                length[count] = length[k];
                rise[count] = rise[k];
                count += can_win(&choice, &item, &row, length[k], rise[k]);
            }
            kept = count;
            more = listed == most && !choice.settled;
        }
        barrier(CLK_LOCAL_MEM_FENCE);

        seat = take_seat(kept);
        real my_rise = seat.count > 0 ? rise[seat.sum] : 0;
#ifdef POOLED
        real my_gain = pool_gain(&row, pool, my_rise);
#else
        real my_gain = team_gain(&data, &item, &row, seat, my_rise, tile, scratch);
#endif
        if (me < seat.count) {
            gain[me] = my_gain;
        }
        barrier(CLK_LOCAL_MEM_FENCE);

        for (int k = 0; me == 0 && k < kept; k++) {
            consider(&choice, length[k], gain[k]);
        }
        barrier(CLK_LOCAL_MEM_FENCE);
    } while (more);

    if (me == 0) {
        answers[at] = conclude(&choice);
    }
}

#ifdef LINKED_SHARES
TEAM_SUM_OVER_LINKS(team_share, marked_term(data, link), term_share)
#endif

#if defined(LINKED_SHARES) || defined(POOLED_SHARES)

// As sweep_solo. A team has at least MENU_SLOTS work-items.
kernel void sweep_team(DATA_ARGUMENTS, global const int *order, global const real *responses, global real *shares,
                       int first, local Term *tile, local real *scratch) {
    const int at = first + get_group_id(0);
    const Data data = DATA;
    const Item item = items[order[at]];
    const Row row = {.first_level = 0};
    const Seat seat = take_seat(MENU_SLOTS);
    const real response = responses[at * MENU_SLOTS + seat.sum];
#ifdef POOLED_SHARES
    real share = pool_share(team_pool(&data, &item, &row, MENU_SLOTS, scratch), response);
#else
    real share = team_share(&data, &item, &row, seat, response, tile, scratch);
#endif
    if (seat.slice == 0) {
        shares[at * MENU_SLOTS + seat.sum] = share;
    }
}

#endif
