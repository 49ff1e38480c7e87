package org.subascent.schedule;

import java.util.Arrays;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.subascent.backend.cpu.CpuBackend;
import org.subascent.engine.PricedBound;
import org.subascent.model.Instance;
import org.subascent.model.Sum;
import org.subascent.runtime.Tuning;
import org.subascent.runtime.Workers;

/** The items' answers to a price of the caller's choice. The budget only limits each amount, and constraints play no part. */
public final class PricedSchedules {
    private PricedSchedules() {}

    /** The amounts with the most {@code value - price * spent}, on cells that are finest around a plan's stocks. */
    public static double[] best(Instance instance, double price, double[] near, Workers workers) {
        return Arrays.stream(answers(instance, price, near, false, workers))
                .flatMapToDouble(answer -> Arrays.stream(answer.amounts()))
                .toArray();
    }

    /** The Lagrangian bound at the price. */
    public static PricedBound bound(Instance instance, double price, double[] near) {
        Sum sum = new Sum();
        sum.add(price * instance.budget() * (1 + instance.valueRounding()));
        for (StockGrid.Answer answer : answers(instance, price, near, true, Workers.ALONE)) {
            sum.add(answer.profit() + instance.valueRounding() * Math.abs(answer.profit()));
        }
        return Double.isNaN(sum.value()) ? PricedBound.NONE : new PricedBound(instance.budget(), sum.value(), price);
    }

    private static StockGrid.Answer[] answers(
            Instance instance, double price, double[] near, boolean proves, Workers workers) {
        Horizon horizon = new Horizon(instance);
        double[] focus = new double[horizon.items];
        Arrays.setAll(
                focus,
                i -> Math.max(
                        3 * horizon.inflection(i),
                        1.5 * horizon.stocks(i, horizon.own(i, near)).getMax()));
        return new StockGrid(horizon, proves ? Tuning.LEAST_PROOF_CELLS : Tuning.SEARCH_CELLS, focus)
                .answer(
                        new CpuBackend(instance, workers, new LongAdder()),
                        workers,
                        IntStream.range(0, horizon.items).toArray(),
                        instance.box(),
                        at -> price * instance.cost(at),
                        proves);
    }
}
