package org.subascent.bound;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.subascent.ascent.Engine;
import org.subascent.ascent.GuessBound;
import org.subascent.backend.cpu.CpuDual;
import org.subascent.model.Box;
import org.subascent.model.Instance;

/**
 * Bounds guesses by the lower of two bounds: one over the whole box, tuned anew for each fixed item, and the highest
 * over the parts of a small branching, which closes much of the gap that would otherwise let guesses through.
 */
final class BranchedBound implements GuessBound {
    private static final int SPLITS_AT_ONCE = 4;

    /** A part's bound, less what the items fixed so far forgo. */
    private record Part(FixedItemBound bound, double forgone) {
        double highest() {
            return bound.proof() - forgone;
        }
    }

    private final Instance instance;
    private final GuessBound whole;
    /** The highest first. */
    private final List<Part> parts;

    private BranchedBound(Instance instance, GuessBound whole, List<Part> parts) {
        this.instance = instance;
        this.whole = whole;
        this.parts = parts.stream()
                .sorted(Comparator.comparingDouble(Part::highest).reversed())
                .toList();
    }

    /** Splits the highest parts until there are this many, or none is above this value. */
    static BranchedBound of(Engine engine, FixedItemBound root, int mostParts, double value) {
        Instance instance = engine.instance();
        List<FixedItemBound> open = new ArrayList<>(List.of(root));
        for (int round = 0; round < mostParts && open.size() < mostParts; round++) {
            open.sort(Comparator.comparingDouble(FixedItemBound::proof).reversed());
            List<FixedItemBound> parents = new ArrayList<>();
            List<Box> halves = new ArrayList<>();
            for (FixedItemBound part : List.copyOf(open.subList(0, Math.min(SPLITS_AT_ONCE, open.size())))) {
                CpuDual dual = part.dual();
                Split.of(instance, dual.box(), dual.moments())
                        .filter(split -> part.proof() > value)
                        .ifPresent(split -> {
                            open.remove(part);
                            split.halves(instance, dual.box()).forEach(half -> {
                                parents.add(part);
                                halves.add(half);
                            });
                        });
            }
            FixedItemBound[] children = new FixedItemBound[halves.size()];
            engine.workers()
                    .run(
                            children.length,
                            1,
                            (worker, k, next) -> children[k] = parents.get(k).within(engine.alone(), halves.get(k)));
            Collections.addAll(open, children);
        }
        return new BranchedBound(
                instance, root, open.stream().map(part -> new Part(part, 0)).toList());
    }

    @Override
    public double with(int item, double x) {
        double overWhole = whole.with(item, x);
        double overParts = Double.NEGATIVE_INFINITY;
        for (Part part : parts) {
            if (part.highest() <= overParts || overParts >= overWhole) {
                break;
            }
            if (holds(part, item, x)) {
                overParts = Math.max(overParts, part.bound().with(item, x) - part.forgone());
            }
        }
        return Math.min(overWhole, overParts);
    }

    /** A split at a threshold leaves out the wasted amounts above the one before; they are as good as that one. */
    private boolean holds(Part part, int item, double x) {
        Box box = part.bound().dual().box();
        double rounding = 1e-9 * (instance.high(item) - instance.low(item));
        return x >= box.low()[item] && instance.allowed(item, x) <= box.high()[item] + rounding;
    }

    @Override
    public double withAtLeast(int item, double x) {
        return whole.withAtLeast(item, x);
    }

    @Override
    public GuessBound fix(Engine engine, int item, double x) {
        List<Part> holding = parts.stream()
                .filter(part -> holds(part, item, x))
                .map(part -> new Part(
                        part.bound(),
                        part.forgone() + part.bound().proof() - part.bound().with(item, x)))
                .toList();
        return new BranchedBound(instance, whole.fix(engine, item, x), holding);
    }
}
