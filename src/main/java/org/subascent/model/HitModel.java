package org.subascent.model;

import org.subascent.curve.Elementary;
import org.subascent.problem.Links;

/** A target counts once it is hit, and is missed with chance {@code exp(-load)}. Its level is the value it has left. */
abstract class HitModel extends LoadModel {
    HitModel(Links links) {
        super(links);
    }

    @Override
    final double saturate(double load) {
        return -Elementary.expm1(-load);
    }

    @Override
    final double saturationSlope(double load) {
        return Elementary.exp(-load);
    }

    @Override
    final double level(int target, double load) {
        return links.targetValue(target) * Elementary.exp(-load);
    }
}
