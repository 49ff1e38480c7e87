package org.subascent.curve;

import static org.subascent.curve.Elementary.CENTRING_BITS;
import static org.subascent.curve.Elementary.E10;
import static org.subascent.curve.Elementary.E11;
import static org.subascent.curve.Elementary.E12;
import static org.subascent.curve.Elementary.E3;
import static org.subascent.curve.Elementary.E4;
import static org.subascent.curve.Elementary.E5;
import static org.subascent.curve.Elementary.E6;
import static org.subascent.curve.Elementary.E7;
import static org.subascent.curve.Elementary.E8;
import static org.subascent.curve.Elementary.E9;
import static org.subascent.curve.Elementary.HIGHEST_EXPONENT;
import static org.subascent.curve.Elementary.LN2_HIGH;
import static org.subascent.curve.Elementary.LN2_LOW;
import static org.subascent.curve.Elementary.LOG2_E;
import static org.subascent.curve.Elementary.LOWEST_EXPONENT;
import static org.subascent.curve.Elementary.ONE_BITS;
import static org.subascent.curve.Elementary.ROUNDER;
import static org.subascent.curve.Elementary.WHOLE_BITS;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link ScalarLanes} on the Vector API, operation for operation. The exponential is written out in both loops because
 * a vector that crosses a call the JIT does not inline is boxed, at a hundred times the cost.
 */
final class VectorLanes implements Lanes {
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > WIDTH ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;

    @Override
    public void log(double[] values, int count) {
        for (int k = 0; k < count; k += SPECIES.length()) {
            DoubleVector x = DoubleVector.fromArray(SPECIES, values, k);
            LongVector bits = x.reinterpretAsLongs();
            LongVector exponent = bits.add(CENTRING_BITS).lanewise(VectorOperators.LSHR, 52);
            DoubleVector mantissa = bits.sub(exponent.lanewise(VectorOperators.LSHL, 52))
                    .add(ONE_BITS)
                    .reinterpretAsDoubles();
            DoubleVector n = exponent.or(WHOLE_BITS).reinterpretAsDoubles().sub(0x1p52 + 1023);
            DoubleVector f = mantissa.sub(1.0).div(mantissa.add(1.0));
            DoubleVector s = f.mul(f);
            DoubleVector series = s.mul(2.0 / 19).add(2.0 / 17).mul(s).add(2.0 / 15);
            series = series.mul(s).add(2.0 / 13).mul(s).add(2.0 / 11);
            series = series.mul(s).add(2.0 / 9).mul(s).add(2.0 / 7);
            series = series.mul(s).add(2.0 / 5).mul(s).add(2.0 / 3);
            DoubleVector log = series.mul(s).add(2.0).mul(f).add(n.mul(LN2_LOW));
            log.add(n.mul(LN2_HIGH)).blend(Double.NEGATIVE_INFINITY, x.eq(0.0)).intoArray(values, k);
        }
    }

    @Override
    public void exp(double[] values, double shift, double factor, double[] out, int count) {
        for (int k = 0; k < count; k += SPECIES.length()) {
            DoubleVector x =
                    DoubleVector.fromArray(SPECIES, values, k).add(shift).mul(factor);
            x = x.blend(HIGHEST_EXPONENT, x.compare(VectorOperators.GT, HIGHEST_EXPONENT));
            x = x.blend(LOWEST_EXPONENT, x.lt(LOWEST_EXPONENT));
            DoubleVector rounded = x.mul(LOG2_E).add(ROUNDER);
            DoubleVector n = rounded.sub(ROUNDER);
            DoubleVector r = x.sub(n.mul(LN2_HIGH)).sub(n.mul(LN2_LOW));
            DoubleVector s = r.mul(r);
            DoubleVector even = s.mul(E12).add(E10).mul(s).add(E8).mul(s).add(E6);
            even = even.mul(s).add(E4).mul(s).add(0.5);
            DoubleVector odd = s.mul(E11).add(E9).mul(s).add(E7).mul(s).add(E5);
            DoubleVector series = odd.mul(s).add(E3).mul(r).add(even).mul(s).add(r);
            DoubleVector power = rounded.reinterpretAsLongs()
                    .lanewise(VectorOperators.LSHL, 52)
                    .reinterpretAsDoubles();
            series.mul(power).add(power).intoArray(out, k);
        }
    }

    @Override
    public void addCovered(
            double[] weight, double[] rate, double[] straight, int terms, double[] rise, double[] out, int count) {
        for (int k = 0; k < count; k += SPECIES.length()) {
            DoubleVector sum = DoubleVector.fromArray(SPECIES, out, k);
            DoubleVector fall = DoubleVector.fromArray(SPECIES, rise, k).neg();
            for (int j = 0; j < terms; j++) {
                DoubleVector whole = fall.mul(rate[j]);
                DoubleVector past = whole.add(straight[j]);
                DoubleVector x = past.blend(LOWEST_EXPONENT, past.lt(LOWEST_EXPONENT));
                DoubleVector rounded = x.mul(LOG2_E).add(ROUNDER);
                DoubleVector n = rounded.sub(ROUNDER);
                DoubleVector r = x.sub(n.mul(LN2_HIGH)).sub(n.mul(LN2_LOW));
                DoubleVector s = r.mul(r);
                DoubleVector even = s.mul(E12).add(E10).mul(s).add(E8).mul(s).add(E6);
                even = even.mul(s).add(E4).mul(s).add(0.5);
                DoubleVector odd = s.mul(E11).add(E9).mul(s).add(E7).mul(s).add(E5);
                DoubleVector series = odd.mul(s).add(E3).mul(r).add(even).mul(s).add(r);
                DoubleVector power = rounded.reinterpretAsLongs()
                        .lanewise(VectorOperators.LSHL, 52)
                        .reinterpretAsDoubles();
                DoubleVector curved = series.mul(power).add(power.sub(1.0)).sub(straight[j]);
                sum = sum.sub(whole.blend(curved, past.lt(0.0)).mul(weight[j]));
            }
            sum.intoArray(out, k);
        }
    }

    @Override
    public void addRoots(
            double[] weight, double[] rate, double[] load, int terms, double[] rise, double[] out, int count) {
        for (int k = 0; k < count; k += SPECIES.length()) {
            DoubleVector sum = DoubleVector.fromArray(SPECIES, out, k);
            DoubleVector rises = DoubleVector.fromArray(SPECIES, rise, k);
            for (int j = 0; j < terms; j++) {
                DoubleVector added = rises.mul(rate[j]);
                DoubleVector roots = added.add(load[j]).sqrt().add(Math.sqrt(load[j]) + Double.MIN_NORMAL);
                sum = sum.add(added.div(roots).mul(weight[j]));
            }
            sum.intoArray(out, k);
        }
    }
}
