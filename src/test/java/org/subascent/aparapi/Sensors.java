package org.subascent.aparapi;

/** Sensors on a line, each of which may notice an event at any spot. The manual shows this class. */
final class Sensors extends GainKernel {
    final int spots;
    final double[] strength; // of sensor i at spot s: strength[i * spots + s]
    final double[] missed; // by spot, for the plan x

    Sensors(int spots, double[] strength) {
        this.spots = spots;
        this.strength = strength;
        missed = new double[spots];
    }

    double signal(double energy) {
        return energy * energy / (1 + energy * energy);
    }

    double missedAt(int spot, double[] energy) {
        double load = 0;
        for (int i = 0; i < energy.length; i++) {
            load += strength[i * spots + spot] * signal(energy[i]);
        }
        return Math.exp(-load);
    }

    @Override
    protected double value(double[] energy) {
        double noticed = 0;
        for (int spot = 0; spot < spots; spot++) {
            noticed += 1 - missedAt(spot, energy);
        }
        return noticed;
    }

    @Override
    protected void prepare() {
        for (int spot = 0; spot < spots; spot++) {
            missed[spot] = missedAt(spot, x);
        }
    }

    @Override
    protected double gain(int sensor, double to) {
        double rise = signal(to) - signal(x[sensor]);
        double gain = 0;
        for (int spot = 0; spot < spots; spot++) {
            gain -= missed[spot] * Math.expm1(-strength[sensor * spots + spot] * rise);
        }
        return gain;
    }
}
