// Brings a plan's levels up to date. The changes travel in one transfer with the rows, behind them.

typedef struct {
    real level;
    WHOLE target;
} Change;

kernel void patch_levels(global real *levels, global const Row *rows, int row_count, int change_count) {
    int at = get_global_id(0);
    if (at < change_count) {
        Change change = ((global const Change *)(rows + row_count))[at];
        levels[change.target] = change.level;
    }
}
