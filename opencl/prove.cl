// Bounds each item's highest profit, term(h(x)) - price * (x - low), over its whole range: in double precision only.
// The cells and their bounds are those of ItemMaximizer.java, which docs/certificate.md explains. Here they are split
// depth first, from the left, so that a work-item holds only the right ends of the cells that are still open.

#define DEEPEST 16
#define CLOSED (-INFINITY)

// The curve and the term at one amount, as in Sample.java.
typedef struct {
    real x;
    real response;
    real slope;
    real climb; // all that the slope has gained up to x
    real term;
    real term_slope;
    bool convex; // whether the curve is convex, or straight from its last kink, up to x
} Point;

typedef struct {
    real bound; // on the profit strictly inside
    real split;
} Cell;

// The derivative of curve_value, given the value.
INLINE real curve_slope(int curve, real r, real k, real value) {
    if (curve == LINEAR || curve == LOG) {
        return curve == LINEAR ? 1 : 1 / (1 + r);
    }
    if (curve == TANH) {
        return (1 - value) * (1 + value);
    }
    if (curve == LOGISTIC) {
        real tail = exp(-k * fabs(r - 1));
        return k * tail / ((1 + tail) * (1 + tail));
    }
    if (r == 0) {
        return k < 1 ? INFINITY : k == 1 ? 1 : 0;
    }
    if (curve == EXPONENTIAL) {
        real power = fmin(exp(k * log(r)), 1000.0);
        return k * power * exp(-power) / r;
    }
    return k * value * (curve == HILL ? 1 - value : 1) / r;
}

INLINE Point sample(const Data *d, Team team, const Item *item, int i, real x) {
    // The response, its slope, its climb, and how many components are past their inflection points.
    lanes sums = 0;
    FOR_TEAM(at, item->first_component, is_smooth(item) ? item->end_component : 0) {
        Component component = d->components[at];
        if (component.height > 0) {
            real r = (x + item->offset) / component.scale;
            real inflection = d->component_inflections[at];
            lanes where = r;
            where.s1 = r > inflection ? inflection : r;
#if TEAMS
            lanes value = curve_value(item->curve, r, component.shape);
            value.s1 = where.s1 == r ? value.s0 : curve_value(item->curve, where.s1, component.shape);
#else
            lanes value = curve_value(item->curve, where, component.shape);
#endif
            real steepness = component.height / component.scale;
            sums.s0 += component.height * value.s0;
            sums.s1 += steepness * curve_slope(item->curve, r, component.shape, value.s0);
            sums.s2 += inflection > 0 ? steepness * curve_slope(item->curve, where.s1, component.shape, value.s1) : 0;
            sums.s3 += r > inflection ? 1 : 0;
        }
    }
    sums = team_sum(team, sums);
    // The host reads a table at a rounded argument, which on a steep segment may be worth more than the allowance.
    real argument = item->curve == TABLE ? x + 4 * EPSILON * (x + item->offset) : x;
    real response = is_smooth(item) ? sums.s0 : piecewise_response(d, item, argument);
    lanes term = tangent(d, team, item, i, response);
    return (Point){x, response, sums.s1, sums.s2, term.s0, fmax(term.s1, 0.0), sums.s3 == 0};
}

// The highest profit on the roof from a over the apex to b, less the cost of a, if the term lies under the line of
// this slope through that point.
INLINE real under(const Point *through, real slope, const Point *a, const Point *b, real apex_along, real apex, real price) {
    real at_a = slope * (a->response - through->response);
    real at_apex = slope * (apex - through->response) - price * apex_along;
    real at_b = slope * (b->response - through->response) - price * (b->x - a->x);
    // Unlike fmax, this passes on a NaN.
    return isnan(at_a + at_apex + at_b) ? INFINITY : through->term + fmax(at_a, fmax(at_apex, at_b));
}

// For a cell with no kink inside. The curve lies under a roof from a to an apex to b; a convex curve's is its chord.
INLINE Cell smooth_cell(const Item *item, const Point *a, const Point *b, real price) {
    real length = b->x - a->x;
    real split = a->x + length / 2;
    real apex_along = 0;
    real apex = a->response;
    if (!b->convex) {
        real climb = a->x > item->inflection ? 0 : fmax(b->climb - a->climb, 0.0) + 64 * EPSILON * b->climb;
        real steepest = a->slope + climb;
        real flattest = b->slope > climb && b->slope < INFINITY ? b->slope - climb : 0;
        real meeting = (b->response - a->response - flattest * length) / (steepest - flattest);
        apex_along = meeting > 0 ? fmin(meeting, length) : 0;
        apex = fmax(a->response, b->response - flattest * (length - apex_along));
        if (item->inflection > a->x + 0.05 * length && item->inflection < b->x - 0.05 * length) {
            split = item->inflection;
        } else if (steepest > 2 * flattest) {
            split = a->x + clamp(apex_along, 0.1 * length, 0.7 * length);
        }
    }
    real chord = b->response > a->response ? fmax((b->term - a->term) / (b->response - a->response), 0.0) : 0;
    real roof = term_is_concave(item) ? fmin(under(a, a->term_slope, a, b, apex_along, apex, price),
                                              under(b, b->term_slope, a, b, apex_along, apex, price))
                                       : under(a, chord, a, b, apex_along, apex, price);
    return (Cell){roof - price * (a->x - item->low), split};
}

INLINE Cell bound_cell(const Data *d, const Item *item, const Point *a, const Point *b, real price) {
    int first_kink = kink_above(d, item, a->x);
    int kinks_inside = is_smooth(item) ? 0 : kink_above(d, item, nextafter(b->x, 0.0)) - first_kink;
    Cell cell = kinks_inside > 0          ? (Cell){INFINITY, d->kinks[first_kink + kinks_inside / 2].x}
                : item->curve == THRESHOLD ? (Cell){CLOSED, b->x}
                                           : smooth_cell(item, a, b, price);
    // Terms never fall, which is all that holds across a kink.
    cell.bound = fmin(cell.bound, b->term - price * ((price < 0 ? b->x : a->x) - item->low));
    if (has_increment(item, b->x)) {
        real count = floor(a->x * item->per / item->units) - 1;
        while (count * item->units / item->per <= a->x) {
            count++;
        }
        real next = count * item->units / item->per;
        real multiple = round_up(item, fmin(cell.split, b->x - 1.5 * item->units / item->per));
        cell.split = multiple > next && multiple < b->x ? multiple : next;
        cell.bound = next < b->x ? cell.bound : CLOSED;
    }
    return cell;
}

// Leaves the bound in `extra`, and the most profitable amount seen in next_x.
INLINE void prove(const Data *d, const Pass *pass, Team team, int i) {
    const Item item = item_of(d, i);
    const real price = pass->price * item.cost + charge_of(d, pass, i);
    const real hint = round_down(&item, d->x[i]);
    Point ends[DEEPEST];
    Point left;
    int depth = 0;
    real bound = CLOSED;
    real best = CLOSED;
    real best_x = item.low;
    real best_term = 0;
    real x = item.low;
    bool more = true;
    for (int sampled = 0; more; sampled++) {
        Point point = sample(d, team, &item, i, x);
        real profit = point.term - price * (x - item.low);
        if (!(profit <= best)) {
            best = isnan(profit) ? INFINITY : profit;
            best_x = x;
            best_term = point.term;
        }
        if (sampled == 0) {
            left = point;
            x = item.high;
            more = item.high > item.low;
        } else {
            ends[depth++] = point;
            x = hint;
            more = sampled == 1 && hint > item.low && hint < item.high;
        }
        while (!more && depth > 0) {
            Cell cell = bound_cell(d, &item, &left, &ends[depth - 1], price);
            x = cell.split;
            more = cell.bound > best + pass->tolerance && depth < DEEPEST && sampled < MOST_CELLS && x > left.x &&
                   x < ends[depth - 1].x;
            if (!more) {
                bound = fmax(bound, cell.bound);
                left = ends[--depth];
            }
        }
    }
    if (team.member == 0) {
        bound = fmax(bound, best);
        // As in Proof.java: rounding in a curve's argument shifts the amount by its last bits.
        d->extra[i] = bound + pass->allowance * (fabs(bound) + fabs(best_term)) +
                      4 * EPSILON * (best_x + item.offset) * fabs(price);
        d->next_x[i] = best_x;
    }
}
ITEM_PASS(prove)
