// What the host sends. Each item has its own units of amount and response, which keep the numbers near 1.
// DeviceProblem, DeviceScanner and DeviceSweeper write these records field by field.

// A double as the sum of two reals, for the few differences that would cancel in single precision.
typedef struct {
    real high;
    real low;
} Wide;

INLINE real difference(Wide a, Wide b) {
    return (a.high - b.high) + (a.low - b.low);
}

typedef struct {
    real offset;
    real increment; // 0 if any amount is allowed
    real bend;      // the curve is concave from this amount on
    int curve;
    int concave;    // whether the model is concave along this item's response
    int first_part; // into the parts of a smooth curve, or into the kinks of any other
    int end_part;
    int first_link;
    int end_link;
} Item;

// One draw of a smooth curve, or the whole of a curve without draws.
typedef struct {
    real height;
    real shape;
    real per_scale;
    real log_per_scale;
} Part;

// A threshold or a table's point, with all draws merged.
typedef struct {
    Wide x;
    Wide response;
    real slope; // up to the next kink
} Kink;

// An item of some plan, to be scanned.
typedef struct {
    Wide x;
    Wide response;
    real room; // the longest affordable step
    real least_step;
    real root_of_growth;
    real slack;
    real slope; // of the quadratic model along this item
    real square;
    int item;
    int first_level; // where its plan's levels start
    int first_kink;  // the first above x
    int end_kink;
} Row;

typedef struct {
    real rate; // the best gain per unit of amount; 0 leaves the row to the host
    real length;
    real evaluated;
} Answer;

// One target of a relaxation, as in LinkRelaxation.
typedef struct {
    real mark;
    real slope;
    real base;
    real value;
} Mark;

// All that a link's term needs, gathered so that a team can share it.
typedef struct {
    real rate;
    real weight;
    real level;
    real slope;
    real base;
} Term;

#define MENU_SLOTS 8

typedef struct {
    global const Item *items;
    global const Part *parts;
    global const Kink *kinks;
    global const int *targets; // by link
    global const real *rates;  // by link
    global const real *values; // by target
    global const real *levels; // of plans in a scan, of the relaxation in a sweep
} Data;

// Every kernel that scans or sweeps starts with these arguments.
#define DATA_ARGUMENTS                                                                                                 \
    global const Item *items, global const Part *parts, global const Kink *kinks, global const int *targets,           \
        global const real *rates, global const real *values, global const real *levels
#define DATA {items, parts, kinks, targets, rates, values, levels}

// A link with its target's level, and with a weight of 1.
INLINE Term level_term(const Data *data, const Row *row, int link) {
    Term term = {data->rates[link], 1, data->levels[row->first_level + data->targets[link]], 0, 0};
    return term;
}

// A link with its target's mark as the level.
INLINE Term marked_term(const Data *data, int link) {
    Mark mark = ((global const Mark *)data->levels)[data->targets[link]];
    Term term = {data->rates[link], mark.value, mark.mark, mark.slope, mark.base};
    return term;
}

// A model's file defines one of these two, and with it the functions named:
//   LINKED  a gain is a sum over links: gain_term gathers a link, term_gain evaluates it
//   POOLED  a gain follows from one number: pool_part is a work-item's part of that, pool_gain evaluates it
// and, if its relaxation is swept on the device, one of:
//   LINKED_SHARES  term_share evaluates a marked link
//   POOLED_SHARES  pool_share evaluates the pool
