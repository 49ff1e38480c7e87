package org.subascent.bound;

import org.subascent.backend.Menus;
import org.subascent.curve.Curves;
import org.subascent.model.Box;
import org.subascent.model.Instance;

/** Chooses the points of the items' menus. They only steer the search, so a poor choice costs tightness, not truth. */
final class MenuWriter {
    /** Multiples of an item's likely step. */
    private static final double[] AROUND = {1, 0.85, 1.2, 0.55, 1.7};

    private static final double[] ROUGHLY_AROUND = {1, 0.7, 1.35};

    private final Instance instance;
    private final Box box;
    private final Menus menus;

    MenuWriter(Instance instance, Box box, Menus menus) {
        this.instance = instance;
        this.box = box;
        this.menus = menus;
    }

    /** Starts a menu with the range's ends and points around a likely amount; {@code fairSpend} guesses one. */
    void start(int item, double likely, double fairSpend) {
        Curves curves = instance.curves();
        double low = box.low()[item];
        double high = box.high()[item];
        add(item, low);
        add(item, high);
        double[] kinks = curves.kinks(item);
        int firstKink = curves.kinkAbove(item, low);
        int inside = curves.kinkAbove(item, high) - firstKink;
        if (curves.isStaircase(item) || (inside > 0 && inside <= AROUND.length)) {
            for (int k = 0; k < Math.min(inside, AROUND.length); k++) {
                int kink = firstKink + (inside <= AROUND.length ? k : k * inside / AROUND.length);
                add(item, Math.min(high, instance.lattice().past(item, kinks[kink])));
            }
            return;
        }
        // An S-curve pays best somewhat past its bend.
        double pastBend = 1.5 * (curves.lastBend(item) - low);
        double step = likely > low ? likely - low : pastBend > 0 ? pastBend : fairSpend / instance.cost(item);
        // Most items that a plan leaves out stay out, so they get fewer points.
        for (double multiple : likely > low ? AROUND : ROUGHLY_AROUND) {
            double x = instance.lattice().down(item, low + multiple * Math.min(step, high - low));
            if (x > low && x < high) {
                add(item, x);
            }
        }
    }

    /** Adds a point whose share is known, in place of the least profitable one if the menu is full. */
    void include(int item, double x, double share, double unitPrice) {
        if (!has(item, x)) {
            int first = item * Menus.SLOTS;
            int at = first + menus.count[item];
            if (menus.count[item] < Menus.SLOTS) {
                menus.count[item]++;
            } else {
                // The ends of the range stay.
                at = first + 2;
                for (int k = at + 1; k < first + Menus.SLOTS; k++) {
                    at = menus.share[k] - unitPrice * menus.x[k] < menus.share[at] - unitPrice * menus.x[at] ? k : at;
                }
            }
            set(item, at, x);
            menus.share[at] = share;
        }
    }

    private void add(int item, double x) {
        if (!has(item, x)) {
            set(item, item * Menus.SLOTS + menus.count[item]++, x);
        }
    }

    private void set(int item, int at, double x) {
        menus.x[at] = x;
        menus.response[at] = instance.curves().response(item, x);
    }

    private boolean has(int item, double x) {
        for (int k = 0; k < menus.count[item]; k++) {
            if (menus.x[item * Menus.SLOTS + k] == x) {
                return true;
            }
        }
        return false;
    }
}
