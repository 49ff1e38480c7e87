// The dynamic program over one item's stock, for problems with periods; StockProgram.java explains it. It follows the
// prelude alone. A team takes one item, and its members neighbouring cells. A sliding maximum is sequential, so here
// each cell finds its window by bisection, and the window's maximum in a tree over the next period's cells.

#define DOWN (1 - WIDENING * EPSILON)
#define UP (1 + WIDENING * EPSILON)

// One item's numbers, which lie in this order.
typedef struct {
    real carryover;
    real start;
    real increment;
    int points;
    int top; // 1 if a cell reaches as high as its highest stock does, and 0 if it is cautious
    int cells;
    global const real *edges;
    global const real *responses;
    global const real *season;
    global const real *slope;
    global const real *low;
    global const real *high;
} Stocks;

INLINE Stocks stocks_at(global const real *all, size_t item, int cells, int horizon) {
    global const real *own = all + item * (6 + 2 * cells + 4 * horizon);
    global const real *season = own + 6 + 2 * cells;
    Stocks s = {own[0], own[1], own[2], (int)own[3], (int)own[4], cells, own + 5, own + 6 + cells};
    s.season = season;
    s.slope = season + horizon;
    s.low = season + 2 * horizon;
    s.high = season + 3 * horizon;
    return s;
}

INLINE void wait_for_team(void) {
#if TEAMS
    barrier(CLK_GLOBAL_MEM_FENCE | CLK_LOCAL_MEM_FENCE);
#endif
}

INLINE int cell_of(const Stocks *s, real stock) {
    int cell = 0;
    for (int step = s->cells / 2; step > 0; step /= 2) {
        cell += s->edges[cell + step] <= stock ? step : 0;
    }
    return cell;
}

INLINE int runs(const Stocks *s, int t) {
    return s->points == 0 ? 1 : 1 + (int)fmin((real)s->points, (s->high[t] - s->low[t]) / s->increment + R(0.25));
}

INLINE real run_from(const Stocks *s, int t, int run) {
    return fmin(s->high[t], s->low[t] + run * s->increment);
}

INLINE real run_to(const Stocks *s, int t, int run) {
    return run < s->points ? run_from(s, t, run) : s->high[t];
}

// Node k of the tree has the children 2k and 2k + 1, and the nodes from `cells` on are the leaves.
INLINE real node(global const real *leaves, global const real *tree, int cells, int k) {
    return k >= cells ? leaves[k - cells] : tree[k];
}

INLINE void build_tree(Team team, global const real *leaves, global real *tree, int cells) {
    for (int width = cells / 2; width > 0; width /= 2) {
        FOR_TEAM(k, width, 2 * width) {
            tree[k] = fmax(node(leaves, tree, cells, 2 * k), node(leaves, tree, cells, 2 * k + 1));
        }
        wait_for_team();
    }
}

INLINE real window_maximum(global const real *leaves, global const real *tree, int cells, int first, int last) {
    real best = -HUGE;
    for (int left = first + cells, right = last + cells; left <= right; left = (left + 1) / 2, right = (right - 1) / 2) {
        best = fmax(best, fmax(node(leaves, tree, cells, left), node(leaves, tree, cells, right)));
    }
    return best;
}

// Fills in the most that each cell earns from period t on.
INLINE void step_back(Team team, const Stocks *s, int t, bool is_last, global real *own, global const real *tree) {
    int cheapest = s->slope[t] < 0 ? 1 : 0;
    int count = is_last ? 0 : runs(s, t + 1);
    FOR_TEAM(k, 0, s->cells) {
        real best = is_last ? 0 : -HUGE;
        for (int run = 0; run < count; run++) {
            int first = cell_of(s, (s->carryover * s->edges[k] + run_from(s, t + 1, run)) * DOWN);
            int last = cell_of(s, (s->carryover * s->edges[k + s->top] + run_to(s, t + 1, run)) * UP);
            best = fmax(best, window_maximum(own + s->cells, tree, s->cells, first, last));
        }
        own[k] = best + (s->season[t] * s->responses[k] - s->slope[t] * s->edges[k + cheapest]);
    }
    wait_for_team();
}

// The best cell in reach of a stock in period t: its worth in s0, the cell in s1 and the stock there in s2.
INLINE lanes step_forward(Team team, const Stocks *s, int t, real stock, global const real *worth) {
    lanes best = (lanes)(-HUGE, 0, 0, 0, 0, 0, 0, 0);
    for (int run = 0; run < runs(s, t); run++) {
        real least = s->carryover * stock + run_from(s, t, run);
        real most = s->carryover * stock + run_to(s, t, run);
        int end = cell_of(s, most * UP) + 1;
        FOR_TEAM(k, cell_of(s, t == 0 ? least * DOWN : least), end) {
            if (worth[k] > best.s0) {
                best.s0 = worth[k];
                best.s1 = k;
                best.s2 = s->edges[k] <= least ? least : s->edges[k + 1] > most ? most : s->edges[k];
            }
        }
    }
#if TEAMS
    team.scratch[team.member] = best;
    wait_for_team();
    best = team.scratch[0];
    ROLLED for (int other = 1; other < team.size; other++) {
        lanes theirs = team.scratch[other];
        best = theirs.s0 > best.s0 || (theirs.s0 == best.s0 && theirs.s1 < best.s1) ? theirs : best;
    }
    wait_for_team();
#endif
    return best;
}

// Each item has a row of `worth` for each period, and one more for the tree.
kernel void best_paths(global const real *programs, global real *worth, global int *paths, global real *profits, int cells,
                       int horizon
#if TEAMS
                       ,
                       local lanes *scratch
#endif
) {
#if TEAMS
    const Team team = {get_local_id(0), get_local_size(0), scratch};
#else
    const Team team = ALONE;
#endif
    const size_t item = get_group_id(0);
    const Stocks s = stocks_at(programs, item, cells, horizon);
    global real *rows = worth + item * (horizon + 1) * cells;
    global real *tree = rows + (size_t)horizon * cells;
    for (int t = horizon - 1; t >= 0; t--) {
        step_back(team, &s, t, t == horizon - 1, rows + (size_t)t * cells, tree);
        build_tree(team, rows + (size_t)t * cells, tree, cells);
    }
    real stock = s.start;
    for (int t = 0; t < horizon; t++) {
        lanes best = step_forward(team, &s, t, stock, rows + (size_t)t * cells);
        stock = best.s2;
        if (team.member == 0) {
            paths[item * horizon + t] = (int)best.s1;
            if (t == 0) {
                profits[item] = best.s0;
            }
        }
    }
}
