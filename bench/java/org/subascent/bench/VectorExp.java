package org.subascent.bench;

import java.util.function.ToDoubleBiFunction;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** {@code sum weight * exp(exponent)} with the Vector API's own exponential, over a whole number of vectors. */
final class VectorExp implements ToDoubleBiFunction<double[], double[]> {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

    @Override
    public double applyAsDouble(double[] weights, double[] exponents) {
        DoubleVector sum = DoubleVector.zero(SPECIES);
        for (int k = 0; k < weights.length; k += SPECIES.length()) {
            DoubleVector power = DoubleVector.fromArray(SPECIES, exponents, k).lanewise(VectorOperators.EXP);
            sum = power.fma(DoubleVector.fromArray(SPECIES, weights, k), sum);
        }
        return sum.reduceLanes(VectorOperators.ADD);
    }
}
