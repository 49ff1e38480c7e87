package org.subascent.problem;

import java.io.Serializable;
import java.util.List;

/**
 * Maximize the model's value, with every item within its range, {@code sum cost * x <= budget}, and every {@link
 * Constraint} met.
 */
public final class Problem implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Items items;
    private final Model model;
    private final double budget;
    private final List<Constraint> constraints;

    private Problem(Items items, Model model, double budget, List<Constraint> constraints) {
        if (!Rules.isAmount(budget)) {
            throw new InvalidProblemException("budget must be a finite number, 0 or more, but is " + budget);
        }
        this.items = items;
        this.model = model;
        this.budget = budget;
        this.constraints = constraints;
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
            requireNoCurves(items, "a black box is given x itself, so its items take no curve");
        }
        model.periods().ifPresent(periods -> {
            if (periods.amountCount() != items.size()) {
                throw new InvalidProblemException("the periods have " + periods.amountCount()
                        + " amounts, but there are " + items.size() + " items");
            }
            requireNoCurves(items, "with periods, the curves are those of the periods' own items");
        });
        return new Problem(items, model, budget, List.of());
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

    /** The constraints beside the budget, in the order given. */
    public List<Constraint> constraints() {
        return constraints;
    }

    /** Limits that are shares of the budget follow it. */
    public Problem withBudget(double newBudget) {
        return new Problem(items, model, newBudget, constraints);
    }

    /**
     * The same model, budget and constraints over other items, such as these with narrower ranges.
     *
     * @throws InvalidProblemException if the model or a constraint does not fit them
     */
    public Problem withItems(Items newItems) {
        return of(newItems, model, budget).withConstraints(constraints);
    }

    /**
     * This problem with these constraints in place of its own. Their groups may nest or cross.
     *
     * @throws InvalidProblemException if one names an item that there is not
     */
    public Problem withConstraints(List<Constraint> newConstraints) {
        List<Constraint> copy = List.copyOf(newConstraints);
        for (Constraint constraint : copy) {
            for (int member = 0; member < constraint.size(); member++) {
                if (constraint.item(member) >= items.size()) {
                    throw new InvalidProblemException(
                            "constraint '" + constraint.name() + "': there is no item " + constraint.item(member));
                }
            }
        }
        return new Problem(items, model, budget, copy);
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

    private static void requireNoCurves(Items items, String reason) {
        for (int i = 0; i < items.size(); i++) {
            boolean plain = items.curve(i) == Curve.LINEAR
                    && items.height(i) == 1
                    && items.scale(i) == 1
                    && items.shape(i) == 1
                    && items.offset(i) == 0
                    && items.draws(i).isEmpty();
            if (!plain) {
                throw new InvalidProblemException("items", i, "curve", reason);
            }
        }
    }
}
