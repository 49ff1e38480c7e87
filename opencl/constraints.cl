// Multiplies a sparse matrix by a vector: the constraints' prices into the items' charges, or the items' amounts into
// the constraints' use. Row r has the entries from first[r] up to first[r + 1].

#define MATRIX_ARGUMENTS                                                                                               \
    global const int *first, global const int *columns, global const real *weights, global const real *vector,         \
        global real *products, int row_count

INLINE void multiply(MATRIX_ARGUMENTS, Team team, int row) {
    real sum = 0;
    real lost = 0;
    FOR_TEAM(entry, first[row], first[row + 1]) {
        ACCUMULATE(real, sum, lost, weights[entry] * vector[columns[entry]]);
    }
    sum = team_sum(team, (lanes)sum).s0;
    if (team.member == 0) {
        products[row] = sum;
    }
}

kernel void multiply_solo(MATRIX_ARGUMENTS) {
    if (get_global_id(0) < row_count) {
        multiply(first, columns, weights, vector, products, row_count, ALONE, get_global_id(0));
    }
}

kernel void multiply_team(MATRIX_ARGUMENTS SCRATCH) {
    WHOLE_TEAM;
    multiply(first, columns, weights, vector, products, row_count, team, get_group_id(0));
}
