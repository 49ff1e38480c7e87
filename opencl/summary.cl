// An item's summary, as in Summaries.java: its gain or term as a function of its rise, known by the slope at 0, by
// value and slope at two rises, the knots, and by the value at the highest rise, `most`. A slope is kept times its knot,
// and the one at 0 times the near knot.

#define NEAR s0
#define TOP_VALUE s1
#define ORIGIN s2
#define NEAR_VALUE s3
#define NEAR_SLOPE s4
#define FAR_VALUE s5
#define FAR_SLOPE s6
#define ROOT s7 // the value at the near knot of a further part, which is a multiple of the rise's square root

// What is known of a function between two knots, as in LinkFunction.java.
enum { SMOOTH, CONCAVE, CONVEX };

// What some links add to a gain or a term: at one rise, the slope there, and the slope at 0.
typedef struct {
    bundle value;
    bundle slope;
    bundle origin;
} Tangent;

// The terms of some links' targets.
typedef struct {
    bundle multiplier;
    bundle slope;
    bundle base;
    bundle value;
} Terms;

typedef struct {
    real near;
    real far;
    real most;
} Knots;

INLINE Knots knots(real trial, real most, int shape) {
    real near = trial > 0 && trial < most ? trial : most / 2;
    return (Knots){near, shape == CONVEX ? most : fmin(most, FARTHEST_KNOT * near), most};
}

// Keeps these sums of values and plain slopes.
INLINE void keep_summary(const Data *d, const Pass *pass, int i, Knots at, lanes sums) {
    sums.NEAR = at.near;
    sums.TOP_VALUE = at.most > at.far ? sums.TOP_VALUE : sums.FAR_VALUE;
    sums.ORIGIN *= at.near;
    sums.NEAR_SLOPE *= at.near;
    sums.FAR_SLOPE *= at.far;
    set_lanes(summaries, i, sums);
}

// An estimate of the function at each rise, or an upper bound.
INLINE bundle interpolated(lanes s, real most, bundle rise, int shape, bool bounds) {
    const Knots at = knots(s.NEAR, most, shape);
#define BY_INTERVAL(first, second) (rise < at.near ? (bundle)(first) : (bundle)(second))
    real width = at.far - at.near;
    bundle along = at_most(BY_INTERVAL(rise / at.near, (rise - at.near) / width), 1);
    bundle left = BY_INTERVAL(0, s.NEAR_VALUE);
    bundle climb = BY_INTERVAL(s.NEAR_VALUE, s.FAR_VALUE) - left;
    // By how much each end's tangent lies above the chord.
    bundle a = (BY_INTERVAL(s.ORIGIN, s.NEAR_SLOPE * (width / at.near)) - climb) * along;
    bundle b = (climb - BY_INTERVAL(s.NEAR_SLOPE, s.FAR_SLOPE * (width / at.far))) * (1 - along);
    bundle above = 0;
    if (shape == CONVEX) {
        above = bounds ? above : at_most(a > b ? a : b, 0);
    } else if (!bounds) {
        above = a > 0 && b > 0 ? a * (b / (a + b)) : above;
    } else {
        bundle cubic = a * (1 - along) * (1 - along) + b * along * along;
        above = at_least(shape == SMOOTH ? at_most(at_most(a, b), cubic) : at_most(a, b), 0);
    }
    // Past the far knot an estimate is the chord, which lures no item beyond what is known.
    bundle past = at_least(rise - at.far, 0);
    real rest = fmax(s.TOP_VALUE - s.FAR_VALUE, (real)0);
    bundle beyond = most <= at.far ? (bundle)0
                    : bounds       ? at_most(s.FAR_SLOPE * (past / at.far), rest)
                                   : rest * at_most(past / (most - at.far), 1);
    bundle root = s.ROOT > 0 ? s.ROOT * sqrt(rise / at.near) : (bundle)0;
    return rise > 0 && (bundle)at.near > 0 ? left + along * climb + above + beyond + root : (bundle)0;
}
