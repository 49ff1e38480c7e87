package org.subascent.problem;

import java.io.Serializable;

/** Posterior draws of one item's curve. The item's response is the mean over them. */
public final class Draws implements Serializable {
    private static final long serialVersionUID = 1L;

    private final double[] height;
    private final double[] scale;
    private final double[] shape;

    Draws(int item, double[] height, double[] scale, double[] shape) {
        if (height.length == 0 || height.length != scale.length || height.length != shape.length) {
            throw new InvalidProblemException(
                    "draws", item, "height", "needs equally many heights, scales and shapes, and at least one");
        }
        this.height = height.clone();
        this.scale = scale.clone();
        this.shape = shape.clone();
        for (int j = 0; j < height.length; j++) {
            Rules.requireAmount(this.height[j], "draws", item, j, "height");
            Rules.requirePositive(this.scale[j], "draws", item, j, "scale");
            Rules.requirePositive(this.shape[j], "draws", item, j, "shape");
        }
    }

    public int size() {
        return height.length;
    }

    public double height(int draw) {
        return height[draw];
    }

    public double scale(int draw) {
        return scale[draw];
    }

    public double shape(int draw) {
        return shape[draw];
    }
}
