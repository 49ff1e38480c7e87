package org.subascent.backend.opencl;

import java.util.Optional;
import org.subascent.model.Instance;
import org.subascent.model.Relaxation;
import org.subascent.problem.Links;
import org.subascent.problem.Model;

/**
 * The host's half of a model's {@code .cl} file: what its rates and levels are, and in which units. As it stands it
 * serves {@code sum}, which has neither.
 */
class DeviceModel {
    static DeviceModel of(Instance instance) {
        Model.Kind kind = instance.problem().model().kind();
        return switch (kind) {
            case SUM, QUADRATIC -> new DeviceModel();
            case COVERAGE, REACH, CONCAVE, FACILITY -> new DeviceLinks(instance);
            case LOGDET -> new DeviceLogDet(instance);
            case BLACK_BOX -> throw new IllegalArgumentException("a black box has no kernel");
        };
    }

    /** Where the item's links or features start; for the number of items, how many there are in all. */
    int firstLink(int item) {
        return 0;
    }

    /** Writes the rates and targets of an item whose response has this unit, and returns the size of its largest rate. */
    double writeLinks(int item, double responseUnit, Words rates, Words targets) {
        return 1;
    }

    int targetCount() {
        return 0;
    }

    double targetValue(int target) {
        return 0;
    }

    /** What a gain or share of 1 on the device is worth. */
    double valueUnit(double responseUnit) {
        return responseUnit;
    }

    /** How many levels a plan has on the device. */
    int levelCount() {
        return 0;
    }

    /** One of the device's levels, from {@link State#levels}. */
    double level(double[] levels, int index) {
        return 0;
    }

    /** The links along which an item's move changes levels; none if a move may change them all. */
    Optional<Links> links() {
        return Optional.empty();
    }

    /** How many reals describe a relaxation; 0 if a share is too little work to send for. */
    long markCount() {
        return 0;
    }

    /** Writes the relaxation, or returns false if it is not of the kind that the kernel knows. */
    boolean writeMarks(Relaxation relaxation, Words words, DeviceArray to) {
        return false;
    }
}
