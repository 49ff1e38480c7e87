package org.subascent.model;

/**
 * For any triangular W, {@code ln det M <= trace(W M W') - d - 2 sum ln W_jj}, which is linear in the responses. That
 * holds however inexactly W was computed; it is the tangent plane where {@code W'W} inverts M.
 */
final class LogDetRelaxation implements Relaxation {
    private static final double UNIT_ROUNDING = Math.ulp(1.0);
    private static final double FIRST_STRIDE = 0.2;

    private final LogDetModel model;
    // Replaced, never changed, so that copies can share them.
    private double[] tangentAt;
    private double[] whitener;
    private int moves;

    LogDetRelaxation(LogDetModel model, double[] tangentAt) {
        this(model, tangentAt, model.whitener(tangentAt), 0);
    }

    private LogDetRelaxation(LogDetModel model, double[] tangentAt, double[] whitener, int moves) {
        this.model = model;
        this.tangentAt = tangentAt;
        this.whitener = whitener;
        this.moves = moves;
    }

    @Override
    public double constant() {
        int d = model.dimension;
        Sum sum = new Sum();
        for (int j = 0; j < d; j++) {
            double diagonal = whitener[j * d + j];
            double square = (diagonal - 1) * (diagonal + 1);
            double log = -2 * Math.log(diagonal);
            sum.add(square);
            sum.add(log);
            sum.add(4 * UNIT_ROUNDING * (Math.abs(square) + Math.abs(log)));
            for (int k = 0; k < j; k++) {
                sum.add(whitener[j * d + k] * whitener[j * d + k]);
            }
        }
        return sum.value();
    }

    @Override
    public Share share(int item) {
        int d = model.dimension;
        double leverage = 0;
        for (int j = 0; j < d; j++) {
            double dot = 0;
            double size = 0;
            for (int k = 0; k <= j; k++) {
                double product = whitener[j * d + k] * model.features[item * d + k];
                dot += product;
                size += Math.abs(product);
            }
            // The products may cancel, so their rounding is allowed for by their size.
            double most = Math.abs(dot) + (j + 4) * UNIT_ROUNDING * size;
            leverage += most * most;
        }
        return Share.polynomial(leverage, 0);
    }

    @Override
    public void confine(double[] lowest, double[] highest) {
        moves = 0;
    }

    @Override
    public boolean tighten(Mix optimum) {
        double stride = FIRST_STRIDE / (1 + 0.1 * moves++);
        double[] moved = new double[tangentAt.length];
        for (int i = 0; i < moved.length; i++) {
            moved[i] = tangentAt[i] + stride * (optimum.mean(i) - tangentAt[i]);
        }
        tangentAt = moved;
        whitener = model.whitener(moved);
        return true;
    }

    @Override
    public Relaxation copy() {
        return new LogDetRelaxation(model, tangentAt, whitener, moves);
    }

    @Override
    public int size() {
        return tangentAt.length + whitener.length;
    }
}
