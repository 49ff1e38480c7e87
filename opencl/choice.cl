// The reduction of a row's steps, taken shortest first, to its answer.

// The host takes a rise as a difference of two responses, and may find it larger by this share of the response.
#define HOST_ROUNDING R(1e-12)

typedef struct {
    real enough;  // 1 - slack
    real fastest; // the best rise per unit of amount so far
    real last_speed;
    real shortest;
    bool settled; // no longer step can win
    bool doubtful;
    Answer answer;
} Choice;

INLINE Choice start_choice(const Row *row) {
    Choice choice = {1 - row->slack, 0, 0, INFINITY, false, false, {0, 0, 0}};
    return choice;
}

INLINE real with_host_rounding(const Row *row, real rise) {
    return rise > 0 ? rise + HOST_ROUNDING * row->response.high : rise;
}

// Whether a step's gain is worth finding. Where the model is concave, it cannot beat a shorter step that rises faster.
INLINE bool can_win(Choice *choice, const Item *item, const Row *row, real length, real rise) {
    real speed = rise / length;
    choice->doubtful |= !(speed < INFINITY);
    choice->shortest = length < choice->shortest ? length : choice->shortest;
    bool outrun = item->concave && speed < choice->enough * choice->fastest;
    // Past the bend, a speed that has begun to fall keeps falling.
    choice->settled |= outrun && speed < R(0.999) * choice->last_speed;
    choice->last_speed = row->x.high + length >= item->bend ? speed : 0;
    choice->fastest = speed > choice->fastest ? speed : choice->fastest;
    return !outrun;
}

// Keeps the best rate, and the longest step within the slack of it.
INLINE void consider(Choice *choice, real length, real gain) {
    real rate = gain / length;
    choice->doubtful |= !(rate < INFINITY);
    choice->answer.evaluated += 1;
    if (rate > 0 && rate >= choice->enough * choice->answer.rate) {
        choice->answer.length = length;
        choice->answer.rate = rate > choice->answer.rate ? rate : choice->answer.rate;
    }
}

INLINE Answer conclude(const Choice *choice) {
    Answer answer = choice->answer;
    // Otherwise a short step whose gain underflowed could have been the best.
    bool safe = answer.rate * choice->shortest >= LEAST_SAFE_GAIN;
    answer.rate = safe && !choice->doubtful ? answer.rate : 0;
    return answer;
}
