// A row's candidate steps, shortest first: those of Grid.list, as lengths from x.

typedef struct {
    real on_grid;   // the next length of the grid
    real last;      // the last length listed
    real runner_up; // a second rounding to the increment, yet to be listed
    real fuzz;      // the share by which lengths may differ from the host's
    int kink;
    int segment;
} Walk;

INLINE Walk start_walk(const Row *row) {
    Walk walk = {row->least_step, 0, 0, 8 * EPSILON, row->first_kink, row->first_kink - 1};
    return walk;
}

// The next length before it is cut to the room; it may repeat the last.
INLINE real next_length(const Data *data, const Item *item, const Row *row, Walk *walk) {
    real length = walk->runner_up;
    if (length > walk->last) {
        return length;
    }
    length = walk->on_grid;
    if (walk->kink < row->end_kink && distance_to_kink(data, row, walk->kink) <= length) {
        length = distance_to_kink(data, row, walk->kink++);
    } else {
        walk->on_grid += row->root_of_growth * sqrt(length);
        walk->fuzz += EPSILON;
    }
    if (item->increment > 0 && length < row->room) {
        // Where it is too close to tell which multiple the host rounds up to, both are tried.
        real doubt = length * walk->fuzz + row->x.high * R(4e-15);
        walk->runner_up = ceil((length + doubt) / item->increment) * item->increment;
        return ceil((length - doubt) / item->increment) * item->increment;
    }
    return length;
}

// Finds the next step, or returns false if there is none. A smooth curve's rise is left at 0, to be found in bulk.
INLINE bool next_step(const Data *data, const Item *item, const Row *row, Walk *walk, real *length, real *rise) {
    if (item->curve == THRESHOLD) {
        if (walk->kink == row->end_kink) {
            return false;
        }
        *length = distance_to_kink(data, row, walk->kink);
        *rise = rise_to_kink(data, row, walk->kink++);
        return true;
    }
    while (walk->last < row->room) {
        real next = next_length(data, item, row, walk);
        if (!(next <= walk->last)) {
            walk->last = *length = next < row->room ? next : row->room;
            *rise = item->curve == TABLE ? table_rise(data, row, *length * (1 + walk->fuzz), &walk->segment) : 0;
            return true;
        }
    }
    return false;
}
