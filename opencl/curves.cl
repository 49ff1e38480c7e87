// How much a step raises an item's response. No rise is a difference of two responses: near saturation, or for a short
// step, that would leave no digits in single precision.

// In the order of the Java enum Curve.
enum { LINEAR, POWER, HILL, LOGISTIC, EXPONENTIAL, TANH, LOG, THRESHOLD, TABLE };

INLINE bool is_smooth(const Item *item) {
    return item->curve < THRESHOLD;
}

// s(from + by) - s(from) for the logistic function s, given exp(from) and to = from + by.
INLINE lanes logistic_rise(real exp_from, lanes to, lanes by) {
    return covered(by) / ((1 + exp(-to)) * (1 + exp_from));
}

// For the curves that are functions of r^k, whose draws share their logarithms.
INLINE lanes rise_from_powers(const Data *data, const Item *item, real from, lanes length, int first, int stride) {
    real log_from = -INFINITY;
    lanes log_ratio = INFINITY;
    if (from > 0) {
        log_from = log(from);
        log_ratio = log_one_plus(length / from);
    }
    lanes log_to = log(from + length);
    lanes sum = 0;
    lanes lost = 0;
    for (int at = item->first_part + first; at < item->end_part; at += stride) {
        Part part = data->parts[at];
        real power_from = from > 0 ? exp(part.shape * (log_from + part.log_per_scale)) : 0;
        lanes exponent = part.shape * (log_to + part.log_per_scale);
        lanes rise;
        if (item->curve == HILL) {
            rise = logistic_rise(power_from, exponent, part.shape * log_ratio);
        } else {
            lanes added = exp(exponent) * covered(part.shape * log_ratio);
            rise = item->curve == POWER ? added : exp(-power_from) * covered(added);
        }
        ACCUMULATE(lanes, sum, lost, part.height * rise);
    }
    return sum;
}

// The rise of a smooth curve, summed over every stride-th part from the first.
INLINE lanes smooth_rise(const Data *data, const Item *item, const Row *row, lanes length, int first, int stride) {
    real from = row->x.high + item->offset;
    if (item->curve == POWER || item->curve == HILL || item->curve == EXPONENTIAL) {
        return rise_from_powers(data, item, from, length, first, stride);
    }
    lanes sum = 0;
    lanes lost = 0;
    for (int at = item->first_part + first; at < item->end_part; at += stride) {
        Part part = data->parts[at];
        real r = from * part.per_scale;
        lanes by = length * part.per_scale;
        lanes rise;
        if (item->curve == LINEAR) {
            rise = by;
        } else if (item->curve == LOG) {
            rise = log_one_plus(by / (1 + r));
        } else {
            // tanh(r) = 2 s(2r) - 1.
            bool is_tanh = item->curve == TANH;
            real k = is_tanh ? 2 : part.shape;
            real start = is_tanh ? 2 * r : k * (r - 1);
            rise = (real)(is_tanh ? 2 : 1) * logistic_rise(exp(start), start + k * by, k * by);
        }
        ACCUMULATE(lanes, sum, lost, part.height * rise);
    }
    return sum;
}

INLINE real distance_to_kink(const Data *data, const Row *row, int kink) {
    return difference(data->kinks[kink].x, row->x);
}

INLINE real rise_to_kink(const Data *data, const Row *row, int kink) {
    return difference(data->kinks[kink].response, row->response);
}

// The rise of a table, for lengths that never fall from call to call. `segment` starts at the last kink up to x.
INLINE real table_rise(const Data *data, const Row *row, real length, int *segment) {
    while (*segment + 1 < row->end_kink && distance_to_kink(data, row, *segment + 1) <= length) {
        ++*segment;
    }
    real slope = data->kinks[*segment].slope;
    real rise = *segment < row->first_kink
                    ? slope * length
                    : rise_to_kink(data, row, *segment) + slope * (length - distance_to_kink(data, row, *segment));
    // On a nearly vertical segment the length's rounding could overshoot.
    return *segment + 1 < row->end_kink ? fmin(rise, rise_to_kink(data, row, *segment + 1)) : rise;
}
