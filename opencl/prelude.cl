// The number types, and all that differs between precisions and layouts. OpenCL C 1.2.
//
// A program is these files in a row: prelude, state, shapes, curves, one model (after chance, if its targets are hit or missed,
// and between summary and links, if it sums over targets), then the passes. The host defines:
//   SINGLE  1 for float, 0 for double
//   TEAMS   1 on a GPU, where work-items share a row or a span of a reduction; 0 on a CPU
//   PROOF_ONLY  1 for the program in double precision that proves for one in single
// and the tunables that the kernels use, under their names in Tuning.java.

#if SINGLE
#define REAL float
#define WHOLE int
#define EPSILON FLT_EPSILON
#define TINY FLT_MIN
#define HUGE FLT_MAX
#define LITERAL(x) x##f
#else
#pragma OPENCL EXTENSION cl_khr_fp64 : enable
#define REAL double
#define WHOLE long
#define EPSILON DBL_EPSILON
#define TINY DBL_MIN
#define HUGE DBL_MAX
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
typedef JOIN(REAL, 2) pair;

// Eight numbers of one item, such as its candidates: a vector on a CPU, registers on a GPU.
#define WIDTH 8
typedef JOIN(REAL, 8) lanes;

// Keeps a loop from being unrolled, which would multiply the registers that it takes.
#define ROLLED _Pragma("unroll 1")

// Drops s0 and appends a number. A loop that does this visits each lane in turn without an array, which a GPU would
// keep in slow memory.
INLINE lanes shifted(lanes x, real last) {
    x = x.s12345670;
    x.s7 = last;
    return x;
}
#define FOR_LANES ROLLED for (int lane = 0; lane < WIDTH; lane++)

// The links or amounts that a work-item works on at once: eight on a CPU, whose drivers do not vectorize across
// work-items, and one on a GPU, where more would only take registers.
#if TEAMS
#define BUNDLE 1
typedef real bundle;
typedef int indices;
#define AS_BUNDLE JOIN(as_, REAL)
#define AS_WHOLE JOIN(as_, WHOLE)
#define FIRST_OF(x) (x)
#define SHIFTED(x, last) (last)
#define FOR_BUNDLE

// Sets the lanes `result` to an expression of each of the lanes `input`, which it knows as the bundle `each`.
#define MAP(result, input, expression)                                                                                 \
    result = input;                                                                                                    \
    FOR_LANES {                                                                                                        \
        const bundle each = result.s0;                                                                                 \
        result = shifted(result, expression);                                                                          \
    }

// The indices of a bundle that starts at `first`. Those from `end` on repeat the last one.
INLINE indices indices_from(int first, int end) {
    return first;
}

// Has 0 in place of those repeats.
INLINE bundle without_repeats(bundle x, int first, int end) {
    return x;
}

#define GATHER_FIELD(type, array, at, field) (array)[at] field

INLINE real total(bundle x) {
    return x;
}
#else
#define BUNDLE WIDTH
typedef lanes bundle;
typedef int8 indices;
#define AS_BUNDLE JOIN(as_, JOIN(REAL, 8))
#define AS_WHOLE JOIN(as_, JOIN(WHOLE, 8))
#define FIRST_OF(x) (x).s0
#define SHIFTED(x, last) shifted(x, last)
#define FOR_BUNDLE FOR_LANES

#define MAP(result, input, expression)                                                                                 \
    {                                                                                                                  \
        const bundle each = input;                                                                                     \
        result = expression;                                                                                           \
    }

INLINE indices indices_from(int first, int end) {
    return min(first + (int8)(0, 1, 2, 3, 4, 5, 6, 7), (int8)(end - 1));
}

INLINE bundle without_repeats(bundle x, int first, int end) {
    return (lanes)(0, 1, 2, 3, 4, 5, 6, 7) < (real)(end - first) ? x : (lanes)0;
}

#define GATHER_FIELD(type, array, at, field)                                                                           \
    (type)((array)[(at).s0] field, (array)[(at).s1] field, (array)[(at).s2] field, (array)[(at).s3] field,             \
           (array)[(at).s4] field, (array)[(at).s5] field, (array)[(at).s6] field, (array)[(at).s7] field)

INLINE real total(bundle x) {
    return ((x.s0 + x.s4) + (x.s2 + x.s6)) + ((x.s1 + x.s5) + (x.s3 + x.s7));
}
#endif

#define GATHER(type, array, at) GATHER_FIELD(type, array, at, )

// Adds a term to a sum. In single precision many terms would drift, so `lost` carries each addition's rounding into
// the next (Kahan).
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

// A CPU cannot hide a gather behind other work-items, and OpenCL's own prefetch does nothing on PoCL.
#if !TEAMS && defined(__clang__) && (defined(__x86_64__) || defined(__aarch64__))
#define fetch_early(address) __builtin_prefetch((const void *)(size_t)(address))
#else
#define fetch_early(address)
#endif

INLINE bundle at_most(bundle x, bundle limit) {
    return x > limit ? limit : x;
}

INLINE bundle at_least(bundle x, bundle limit) {
    return x < limit ? limit : x;
}

// 1 - exp(-x), for x of 0 or more, within a few units in the last place. This is the innermost loop of coverage, and
// CPU drivers' own expm1 is several times slower.
INLINE bundle covered(bundle x) {
#if SINGLE
    const real rounder = 0x1.8p23f + 127;
    const int mantissa_bits = 23;
#else
    const real rounder = 0x1.8p52 + 1023;
    const int mantissa_bits = 52;
#endif
    x = at_most(x, 40);
    // exp(-x) = 2^n exp(r). Adding the rounder leaves n, with the exponent's bias, in the low bits.
    bundle rounded = rounder - x * R(1.4426950408889634);
    bundle r = (rounder - rounded) * R(0.6931471805599453) - x;
    bundle power = AS_BUNDLE(AS_WHOLE(rounded) << mantissa_bits);
    bundle s = r * r;
#if SINGLE
    bundle even = (s * (R(1.0) / 720) + R(1.0) / 24) * s + R(0.5);
    bundle odd = s * (R(1.0) / 120) + R(1.0) / 6;
#else
    bundle even = ((((s * (1.0 / 479001600) + 1.0 / 3628800) * s + 1.0 / 40320) * s + 1.0 / 720) * s + 1.0 / 24) * s + 0.5;
    bundle odd = (((s * (1.0 / 39916800) + 1.0 / 362880) * s + 1.0 / 5040) * s + 1.0 / 120) * s + 1.0 / 6;
#endif
    return (1 - power) - ((odd * r + even) * s + r) * power;
}

// ln(1 + x), for x of 0 or more.
INLINE bundle log_one_plus(bundle x) {
    bundle sum = 1 + x;
    // The second term restores what rounding the sum dropped.
    return log(sum) + (x > R(1e15) ? (bundle)0 : (x - (sum - 1)) / sum);
}

// The work-items that share one row or span. All run the same code on the same numbers, except in loops that start at
// `member` and stride by `size`, so neighbours read neighbouring links. Member 0 writes the results.
typedef struct {
    int member;
    int size;
    local lanes *scratch;
} Team;

#define ALONE ((Team){0, 1, 0})
#define FOR_TEAM(index, first, end) for (int index = (first) + team.member; index < (end); index += team.size)

#define FOR_BUNDLES(index, first, end)                                                                                 \
    for (int index = (first) + team.member * BUNDLE; index < (end); index += team.size * BUNDLE)

// Waits until no member reads what member 0 is about to overwrite, and says whether this is member 0.
INLINE bool team_writes(Team team) {
#if TEAMS
    if (team.size > 1) {
        barrier(CLK_GLOBAL_MEM_FENCE);
    }
#endif
    return team.member == 0;
}

INLINE lanes combined(lanes a, lanes b, bool by_maximum) {
    return by_maximum ? fmax(a, b) : a + b;
}

// Gives every member the sum of all parts, or else their maximum with 0: in two stages, whose order never changes.
INLINE lanes team_combine(Team team, lanes part, bool by_maximum) {
#if TEAMS
    if (team.size > 1) {
        team.scratch[team.member] = part;
        barrier(CLK_LOCAL_MEM_FENCE);
        ROLLED for (int other = team.member + 8; team.member < 8 && other < team.size; other += 8) {
            team.scratch[team.member] = combined(team.scratch[team.member], team.scratch[other], by_maximum);
        }
        barrier(CLK_LOCAL_MEM_FENCE);
        part = 0;
        ROLLED for (int other = 0; other < min(8, team.size); other++) {
            part = combined(part, team.scratch[other], by_maximum);
        }
        barrier(CLK_LOCAL_MEM_FENCE);
    }
#endif
    return part;
}

INLINE lanes team_sum(Team team, lanes part) {
    return team_combine(team, part, false);
}

INLINE real team_max(Team team, real part) {
    return team_combine(team, (lanes)part, true).s0;
}
