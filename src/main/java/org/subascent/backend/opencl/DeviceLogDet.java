package org.subascent.backend.opencl;

import org.subascent.model.Instance;
import org.subascent.model.LogDetModel;
import org.subascent.model.LogDetRelaxation;
import org.subascent.model.Relaxation;

/** The host's half of {@code logdet.cl}. */
final class DeviceLogDet extends DeviceModel {
    private final double[] features;
    private final int dimension;
    private final int padded;

    DeviceLogDet(Instance instance) {
        features = ((LogDetModel) instance.combiner()).features();
        dimension = instance.problem().model().features().orElseThrow().dimension();
        padded = (dimension + 7) / 8 * 8;
    }

    @Override
    int firstLink(int item) {
        return item * dimension;
    }

    @Override
    double writeLinks(int item, double responseUnit, Words rates, Words targets) {
        double root = Math.sqrt(responseUnit);
        double largest = 0;
        for (int k = firstLink(item); k < firstLink(item + 1); k++) {
            rates.putReal(features[k] * root);
            largest = Math.max(largest, Math.abs(features[k] * root));
        }
        return largest;
    }

    @Override
    double valueUnit(double responseUnit) {
        return 1;
    }

    @Override
    int levelCount() {
        return Math.multiplyExact(dimension, padded);
    }

    @Override
    double level(double[] levels, int index) {
        int row = index % padded;
        return row < dimension ? levels[row * dimension + index / padded] : 0;
    }

    @Override
    long markCount() {
        return levelCount();
    }

    @Override
    boolean writeMarks(Relaxation relaxation, Words words, DeviceArray to) {
        if (!(relaxation instanceof LogDetRelaxation tangent)) {
            return false;
        }
        for (int index = 0; index < levelCount(); index++) {
            words.putReal(level(tangent.whitener(), index));
        }
        return true;
    }
}
