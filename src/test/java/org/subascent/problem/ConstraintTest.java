package org.subascent.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ConstraintTest {
    @Test
    void eachFaultNamesTheConstraint() {
        Map.of(
                        "it has no items", Constraint.over("c"),
                        "item 1 is repeated", Constraint.over("c", 1, 0, 1),
                        "there is no item -1", Constraint.over("c", -1),
                        "use has 2 values for 3 items",
                                Constraint.over("c", 0, 1, 2).use(1, 2),
                        "use must be", Constraint.over("c", 0).use(-1),
                        "min must be", Constraint.over("c", 0).min(Double.POSITIVE_INFINITY),
                        "max must be", Constraint.over("c", 0).max(Double.NaN),
                        "min share must be", Constraint.over("c", 0).minShare(30),
                        "a share of the budget", Constraint.over("c", 0).use(2).maxShare(0.5))
                .forEach((fault, builder) -> assertThatThrownBy(builder::build)
                        .isInstanceOf(InvalidProblemException.class)
                        .hasMessageStartingWith("constraint 'c': " + fault));
    }

    @Test
    void aProblemRefusesAMemberThatItLacks() {
        Problem problem = Problem.of(Items.numbered(2).build(), Model.sum(), 1);
        assertThatThrownBy(() ->
                        problem.withConstraints(List.of(Constraint.over("c", 2).build())))
                .hasMessage("constraint 'c': there is no item 2");
    }

    @Test
    void theTighterOfAnAmountAndAShareHolds() {
        Constraint both = Constraint.over("c", 0)
                .min(20)
                .minShare(0.1)
                .max(300)
                .maxShare(0.5)
                .build();
        assertThat(List.of(both.minAt(100), both.maxAt(100), both.minAt(1000), both.maxAt(1000)))
                .containsExactly(20.0, 50.0, 100.0, 300.0);
        assertThat(Constraint.over("c", 0).build().maxAt(0)).isInfinite();
    }
}
