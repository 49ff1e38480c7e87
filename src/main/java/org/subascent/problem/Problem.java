package org.subascent.problem;

import java.io.Serializable;

/** Maximize the model's value, with every item within its range and {@code sum cost * x <= budget}. */
public final class Problem implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Items items;
    private final Model model;
    private final double budget;

    private Problem(Items items, Model model, double budget) {
        if (!Rules.isAmount(budget)) {
            throw new InvalidProblemException("budget must be a finite number, 0 or more, but is " + budget);
        }
        this.items = items;
        this.model = model;
        this.budget = budget;
    }

    /**
     * Joins items, a model and a budget.
     *
     * @throws InvalidProblemException if the model does not fit the items
     */
    public static Problem of(Items items, Model model, double budget) {
        model.links().ifPresent(links -> checkLinks(links, items.size(), model.kind() == Model.Kind.QUADRATIC));
        model.features().ifPresent(features -> {
            if (features.itemCount() != items.size()) {
                throw new InvalidProblemException(
                        "there are " + features.itemCount() + " rows of features for " + items.size() + " items");
            }
        });
        if (model.objective().isPresent()) {
            requireNoCurves(items);
        }
        return new Problem(items, model, budget);
    }

    public Items items() {
        return items;
    }

    public Model model() {
        return model;
    }

    public double budget() {
        return budget;
    }

    public Problem withBudget(double newBudget) {
        return new Problem(items, model, newBudget);
    }

    private static void checkLinks(Links links, int itemCount, boolean targetsAreItems) {
        int stray = links.start(itemCount);
        if (stray < links.size()) {
            throw new InvalidProblemException("links", links.row(stray), "item", "there is no such item");
        }
        for (int link = 0; targetsAreItems && link < links.size(); link++) {
            if (links.target(link) >= itemCount) {
                throw new InvalidProblemException("links", links.row(link), "target", "there is no such item");
            }
        }
    }

    private static void requireNoCurves(Items items) {
        for (int i = 0; i < items.size(); i++) {
            boolean plain = items.curve(i) == Curve.LINEAR
                    && items.height(i) == 1
                    && items.scale(i) == 1
                    && items.shape(i) == 1
                    && items.offset(i) == 0
                    && items.draws(i).isEmpty();
            if (!plain) {
                throw new InvalidProblemException(
                        "items", i, "curve", "a black box is given x itself, so its items take no curve");
            }
        }
    }
}
