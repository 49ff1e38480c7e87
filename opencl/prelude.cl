// The number types, and the few functions that differ between layouts. OpenCL C 1.2.
//
// A program is these files in a row: prelude, records, curves, steps, one model, choice, mirror, solo and, for a GPU,
// team. The host defines:
//   SINGLE     1 for float, 0 for double
//   WIDTH      how many steps a work-item evaluates at once: 8 on a CPU, 1 on a GPU
//   TOLERANCE  the share by which a row's ratio may fall short of the host's

#if SINGLE
#define REAL float
#define WHOLE int
#define EPSILON FLT_EPSILON
#define TINY FLT_MIN
// A smaller gain may have lost terms to underflow.
#define LEAST_SAFE_GAIN 1e-18f
#define LITERAL(x) x##f
#else
#pragma OPENCL EXTENSION cl_khr_fp64 : enable
#define REAL double
#define WHOLE long
#define EPSILON DBL_EPSILON
#define TINY DBL_MIN
#define LEAST_SAFE_GAIN 1e-140
#define LITERAL(x) x
#endif

// A constant of the real type: a bare 0.5 is a double, which some devices lack.
#define R(x) LITERAL(x)
#define PASTE(a, b) a##b
#define JOIN(a, b) PASTE(a, b)
#ifndef INLINE
#define INLINE static inline __attribute__((always_inline))
#endif

typedef REAL real;

// Adds a term to a sum. In single precision a hub's many terms would drift past the tolerance, so `lost` carries each
// addition's rounding into the next (Kahan).
#if SINGLE
#define ACCUMULATE(type, sum, lost, term)                                                                              \
    do {                                                                                                               \
        type owed = (term) + lost;                                                                                     \
        type before = sum;                                                                                             \
        sum += owed;                                                                                                   \
        lost = owed - (sum - before);                                                                                  \
    } while (0)
#else
#define ACCUMULATE(type, sum, lost, term) (sum += (term))
#endif

// OpenCL's own prefetch does nothing on PoCL.
#if WIDTH > 1 && defined(__clang__) && (defined(__x86_64__) || defined(__aarch64__))
#define fetch_early(address) __builtin_prefetch((const void *)(size_t)(address))
#else
#define fetch_early(address)
#endif

#if WIDTH == 1

typedef real lanes;
#define load_lanes(from) (*(from))
#define store_lanes(value, to) (*(to) = (value))
#define any_lane(test) (test)
#define sum_lanes(value) (value)

// 1 - exp(-x), for x of 0 or more.
INLINE lanes covered(lanes x) {
    return -expm1(-x);
}

// ln(1 + x), for x of 0 or more.
INLINE lanes log_one_plus(lanes x) {
    return log1p(x);
}

#else

typedef JOIN(REAL, 8) lanes;
#define load_lanes(from) vload8(0, from)
#define store_lanes(value, to) vstore8(value, 0, to)
#define any_lane(test) any(test)
#define as_lanes JOIN(as_, JOIN(REAL, 8))
#define as_bits JOIN(as_, JOIN(WHOLE, 8))

INLINE real sum_lanes(lanes v) {
    return ((v.s0 + v.s1) + (v.s2 + v.s3)) + ((v.s4 + v.s5) + (v.s6 + v.s7));
}

// The innermost loop of coverage. CPU drivers' own expm1 is several times slower, for digits that a scan does not need.
INLINE lanes covered(lanes x) {
#if SINGLE
    const real rounder = 0x1.8p23f + 127;
    const int mantissa_bits = 23;
#else
    const real rounder = 0x1.8p52 + 1023;
    const int mantissa_bits = 52;
#endif
    x = x > 40 ? (lanes)40 : x;
    // exp(-x) = 2^n exp(r). Adding the rounder leaves n, with the exponent's bias, in the low bits.
    lanes rounded = rounder - x * R(1.4426950408889634);
    lanes r = (rounder - rounded) * R(0.6931471805599453) - x;
    lanes power = as_lanes(as_bits(rounded) << mantissa_bits);
    lanes s = r * r;
#if SINGLE
    lanes even = (s * (R(1.0) / 720) + R(1.0) / 24) * s + R(0.5);
    lanes odd = s * (R(1.0) / 120) + R(1.0) / 6;
#else
    lanes even = (((s * (1.0 / 3628800) + 1.0 / 40320) * s + 1.0 / 720) * s + 1.0 / 24) * s + 0.5;
    lanes odd = ((s * (1.0 / 362880) + 1.0 / 5040) * s + 1.0 / 120) * s + 1.0 / 6;
#endif
    return (1 - power) - ((odd * r + even) * s + r) * power;
}

INLINE lanes log_one_plus(lanes x) {
    lanes sum = 1 + x;
    // The second term restores what rounding the sum dropped.
    return log(sum) + (x > R(1e15) ? (lanes)0 : (x - (sum - 1)) / sum);
}

#endif

// Unlike fmin and fmax these pass on a NaN in their first argument, so that the row goes back to the host.
INLINE lanes at_most(lanes x, real limit) {
    return x > limit ? (lanes)limit : x;
}

INLINE lanes at_least(lanes x, real limit) {
    return x < limit ? (lanes)limit : x;
}
