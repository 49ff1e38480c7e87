package org.subascent.backend.opencl;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.subascent.model.Instance;
import org.subascent.model.LinkModel;
import org.subascent.model.LinkRelaxation;
import org.subascent.model.Relaxation;
import org.subascent.problem.Links;
import org.subascent.problem.Model;
import org.subascent.problem.Saturation;

/** The models that sum over targets. Values are in units of the largest, and so are loads where the model allows. */
final class DeviceLinks extends DeviceModel {
    private final Links links;
    private final LinkModel model;
    private final Model.Kind kind;
    private final @Nullable Saturation saturation;
    private final double perTargetValue;
    private final double perLoad;
    private final double valueUnit;

    DeviceLinks(Instance instance) {
        Model given = instance.problem().model();
        links = given.links().orElseThrow();
        model = (LinkModel) instance.combiner();
        kind = given.kind();
        saturation = given.saturation().orElse(null);
        double largestValue = Double.MIN_NORMAL;
        for (int t = 0; t < links.targetCount(); t++) {
            largestValue = Math.max(largestValue, links.targetValue(t));
        }
        // Only these two keep their form when loads change their unit.
        boolean root = saturation == Saturation.SQRT;
        double loadUnit = root || kind == Model.Kind.FACILITY ? largestLoad(instance) : 1;
        perTargetValue = 1 / largestValue;
        perLoad = 1 / loadUnit;
        valueUnit = largestValue * (root ? Math.sqrt(loadUnit) : loadUnit);
    }

    private double largestLoad(Instance instance) {
        double largest = Double.MIN_NORMAL;
        for (int i = 0; i < instance.size(); i++) {
            double weight = 0;
            for (int link = links.start(i), end = links.start(i + 1); link < end; link++) {
                weight = Math.max(weight, links.weight(link));
            }
            largest = Math.max(largest, weight * instance.curves().response(i, instance.high(i)));
        }
        return largest;
    }

    @Override
    int firstLink(int item) {
        return links.start(item);
    }

    @Override
    double writeLinks(int item, double responseUnit, Words rates, Words targets) {
        double largest = 0;
        for (int link = links.start(item), end = links.start(item + 1); link < end; link++) {
            double rate = model.rate(link) * responseUnit * perLoad;
            rates.putReal(rate);
            targets.putInt(links.target(link));
            largest = rate > largest ? rate : largest;
        }
        return largest;
    }

    @Override
    int targetCount() {
        return links.targetCount();
    }

    @Override
    double targetValue(int target) {
        return links.targetValue(target) * perTargetValue;
    }

    @Override
    double valueUnit(double responseUnit) {
        return valueUnit;
    }

    @Override
    int levelCount() {
        return links.targetCount();
    }

    @Override
    double level(double[] levels, int index) {
        double level = levels[index];
        if (kind == Model.Kind.COVERAGE || kind == Model.Kind.REACH) {
            return level * perTargetValue;
        }
        if (saturation == Saturation.CAP) {
            return level < 1 ? 1 - level : 0;
        }
        return saturation == Saturation.LOG ? 1 / (1 + level) : level * perLoad;
    }

    @Override
    Optional<Links> links() {
        return Optional.of(links);
    }

    @Override
    long markCount() {
        return 4L * links.targetCount();
    }

    @Override
    boolean writeMarks(Relaxation relaxation, Words words, DeviceArray to) {
        if (!(relaxation instanceof LinkRelaxation marked)) {
            return false;
        }
        double[] terms = marked.terms();
        double perValue = 1 / valueUnit;
        double perSlope = perValue / perLoad;
        for (int at = 0; at < terms.length; at += LinkRelaxation.STRIDE) {
            words.putReal(terms[at] * perLoad);
            words.putReal(terms[at + 1] * perSlope);
            words.putReal(terms[at + 2] * perValue);
            words.putReal(terms[at + 3] * perTargetValue);
            to.appendIfMany(words);
        }
        return true;
    }
}
