// The shapes of a pass. Each macro makes the kernels that run one function.

// Every kernel takes the same arguments.
#define ARGUMENTS BUFFERS(AS_ARGUMENT) global const int *rows, const Pass pass
#define DATA const Data data = {BUFFERS(AS_VALUE) pass.constant_columns}
#define ROW(position) (pass.listed ? rows[pass.first + (position)] : pass.first + (position))

#if TEAMS
// The host chooses a group's size for each kernel, and with it that of its local memory.
#define SCRATCH , local lanes *scratch
#define WHOLE_TEAM const Team team = {get_local_id(0), get_local_size(0), scratch}
#else
#define SCRATCH
#define WHOLE_TEAM const Team team = ALONE
#endif

// A work-item for each position: name(d, pass, position).
#define FLAT_PASS(name)                                                                                                \
    kernel void name##_flat(ARGUMENTS) {                                                                               \
        DATA;                                                                                                          \
        if (get_global_id(0) < pass.end) {                                                                             \
            name(&data, &pass, get_global_id(0));                                                                      \
        }                                                                                                              \
    }

// An item pass over listed items: name(d, pass, team, item). Each has a work-item, or on a GPU a group if it has many draws.
#define SOLO_PASS(name)                                                                                                \
    kernel void name##_solo(ARGUMENTS) {                                                                               \
        DATA;                                                                                                          \
        if (pass.first + get_global_id(0) < pass.end) {                                                                \
            name(&data, &pass, ALONE, ROW(get_global_id(0)));                                                          \
        }                                                                                                              \
    }
#if TEAMS
#define ITEM_PASS(name)                                                                                                \
    SOLO_PASS(name)                                                                                                    \
    kernel void name##_team(ARGUMENTS SCRATCH) {                                                                       \
        DATA;                                                                                                          \
        WHOLE_TEAM;                                                                                                    \
        name(&data, &pass, team, ROW(get_group_id(0)));                                                                \
    }
#else
#define ITEM_PASS(name) SOLO_PASS(name)
#endif

// A reduction, in which each team returns eight numbers for a span of positions: name(d, pass, team, first, end). The
// host adds up the spans in order, so no result depends on the order in which they ran.
#define SPAN_PASS(name)                                                                                                \
    kernel void name##_span(ARGUMENTS SCRATCH) {                                                                       \
        DATA;                                                                                                          \
        WHOLE_TEAM;                                                                                                    \
        int first = get_group_id(0) * pass.span;                                                                       \
        lanes partial = name(&data, &pass, team, first, min(pass.end, first + pass.span));                             \
        if (team.member == 0) {                                                                                        \
            partials[get_group_id(0)] = partial;                                                                       \
        }                                                                                                              \
    }

#define ADD(a, b) ((a) + (b))
#define EVERY_ROW(d, pass, row) true

// A link pass over listed items or targets. For each row that is wanted(d, pass, row), the members of a team return a
// part each from name(d, pass, team, row). Those are joined in a fixed order, and handed to name_done(d, pass, row, all).
#if TEAMS
// Neighbouring work-items share a row, so a group holds several short rows, or one long row, or one piece of a hub.
#define SHARE_ROWS                                                                                                     \
    DATA;                                                                                                              \
    const int lane = get_local_id(0) & (pass.row_lanes - 1);                                                           \
    const int place = get_global_id(0) / pass.row_lanes;                                                               \
    const int piece = place % pass.pieces;                                                                             \
    const bool exists = pass.first + place / pass.pieces < pass.end;                                                   \
    const int row = exists ? ROW(place / pass.pieces) : 0;                                                             \
    const Team team = {piece * pass.row_lanes + lane, pass.pieces * pass.row_lanes, 0}

#define LINK_PASS(name, type, join, wanted)                                                                            \
    kernel void name##_links(ARGUMENTS SCRATCH) {                                                                      \
        SHARE_ROWS;                                                                                                    \
        const bool works = exists && wanted(&data, &pass, row);                                                        \
        local type *parts = (local type *)scratch + get_local_id(0);                                                   \
        *parts = works ? name(&data, &pass, team, row) : (type)0;                                                      \
        for (int width = pass.row_lanes / 2; width > 0; width /= 2) {                                                  \
            barrier(CLK_LOCAL_MEM_FENCE | CLK_GLOBAL_MEM_FENCE);                                                       \
            if (lane < width) {                                                                                        \
                *parts = join(*parts, parts[width]);                                                                   \
            }                                                                                                          \
        }                                                                                                              \
        if (works && lane == 0) {                                                                                      \
            if (pass.pieces == 1) {                                                                                    \
                name##_done(&data, &pass, row, *parts);                                                                \
            } else {                                                                                                   \
                *(global type *)(pieces + place) = *parts;                                                             \
            }                                                                                                          \
        }                                                                                                              \
    }                                                                                                                  \
    kernel void name##_hubs(ARGUMENTS) {                                                                               \
        DATA;                                                                                                          \
        const int position = get_global_id(0);                                                                         \
        if (pass.first + position < pass.end && wanted(&data, &pass, ROW(position))) {                                 \
            type all = 0;                                                                                              \
            for (int piece = 0; piece < pass.pieces; piece++) {                                                        \
                all = join(all, *(global const type *)(pieces + position * pass.pieces + piece));                      \
            }                                                                                                          \
            name##_done(&data, &pass, ROW(position), all);                                                             \
        }                                                                                                              \
    }
#else
#define LINK_PASS(name, type, join, wanted)                                                                            \
    kernel void name##_links(ARGUMENTS) {                                                                              \
        DATA;                                                                                                          \
        const int position = get_global_id(0);                                                                         \
        if (pass.first + position < pass.end && wanted(&data, &pass, ROW(position))) {                                 \
            name##_done(&data, &pass, ROW(position), name(&data, &pass, ALONE, ROW(position)));                        \
        }                                                                                                              \
    }
#endif

// The same for a pass that only writes, so that nothing is joined: name(d, pass, team, row).
#if TEAMS
#define WRITING_PASS(name, wanted)                                                                                     \
    kernel void name##_links(ARGUMENTS SCRATCH) {                                                                      \
        SHARE_ROWS;                                                                                                    \
        if (exists && wanted(&data, &pass, row)) {                                                                     \
            name(&data, &pass, team, row);                                                                             \
        }                                                                                                              \
    }
#else
#define WRITING_PASS(name, wanted)                                                                                     \
    kernel void name##_links(ARGUMENTS) {                                                                              \
        DATA;                                                                                                          \
        if (pass.first + get_global_id(0) < pass.end && wanted(&data, &pass, ROW(get_global_id(0)))) {                 \
            name(&data, &pass, ALONE, ROW(get_global_id(0)));                                                          \
        }                                                                                                              \
    }
#endif

INLINE bool is_active(const Data *d, const Pass *pass, int i) {
    return d->active[i];
}

INLINE bool has_proposed(const Data *d, const Pass *pass, int i) {
    return d->extra[i] > 0;
}

INLINE bool is_touched(const Data *d, const Pass *pass, int t) {
    return pass->all || d->touched[t];
}
