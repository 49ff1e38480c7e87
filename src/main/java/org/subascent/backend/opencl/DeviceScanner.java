package org.subascent.backend.opencl;

import java.util.ArrayList;
import java.util.List;
import org.subascent.backend.Batch;
import org.subascent.model.Plan;

/** Packs the rows of batches into launches, and hands the host the rows that the device cannot answer. */
final class DeviceScanner {
    private static final int MOST_ROWS = 1 << 15;

    /** The most levels of several plans that share a launch. */
    private static final int MOST_LEVELS = 1 << 24;

    /** The reals in an Answer of records.cl. */
    private static final int ANSWER_REALS = 3;

    private final Rig rig;
    private final DeviceProblem problem;
    private final RowCodec codec;
    private final Mirror mirror;
    private final Dispatch dispatch;
    private final DeviceArray rows;
    private final DeviceArray answers;
    private final List<Object> arguments;
    private final Words words;
    private final int mostRows;
    private final int mostPlans;

    // The launch being packed: its plans, and by entry the batch, its row there, and what was found out about it.
    private final List<Plan> plans = new ArrayList<>();
    private final int[] batchOf;
    private final int[] rowOf;
    private final int[] planOf;
    private final double[] top;
    private final byte[] sizeClass;
    private final int[] order;
    private int count;
    private double work;

    private final Leftovers leftovers = new Leftovers();

    DeviceScanner(Rig rig, DeviceProblem problem) {
        this.rig = rig;
        this.problem = problem;
        Session session = rig.session;
        codec = new RowCodec(problem, session.arithmetic);
        mirror = new Mirror(session, rig.program, problem.model);
        dispatch = new Dispatch(session, rig.program, rig.layout, "scan");
        rows = new DeviceArray(session, 0);
        answers = new DeviceArray(session, 0);
        arguments = problem.arguments(mirror.levels, rows, answers);
        words = new Words(session.arithmetic);
        // Rows take a quarter of the largest buffer at most, which leaves room for the changes behind them.
        long largestWords = session.device.limits().largestBuffer() / Integer.BYTES;
        mostRows = (int) Math.max(1, Math.min(MOST_ROWS, largestWords / 4 / RowCodec.wordsPerRow(session.arithmetic)));
        long mostLevels = Math.min(MOST_LEVELS, largestWords / session.arithmetic.words);
        mostPlans = (int) Math.max(1, mostLevels / Math.max(1, problem.model.levelCount()));
        batchOf = new int[mostRows];
        rowOf = new int[mostRows];
        planOf = new int[mostRows];
        top = new double[mostRows];
        sizeClass = new byte[mostRows];
        order = new int[mostRows];
    }

    void scan(List<Batch> batches) {
        startLaunch();
        leftovers.clear();
        for (int number = 0; number < batches.size(); number++) {
            Batch batch = batches.get(number);
            if (plans.size() == mostPlans) {
                launch(batches);
            }
            for (int row = 0; row < batch.size; row++) {
                add(batch, number, row);
                if (count == mostRows || work >= Dispatch.MOST_WORK) {
                    launch(batches);
                }
            }
        }
        launch(batches);
        leftovers.scan(batches, rig.host);
    }

    private void startLaunch() {
        plans.clear();
        count = 0;
        work = 0;
    }

    private void add(Batch batch, int number, int row) {
        int item = batch.item[row];
        double end = codec.top(batch.plan, item);
        if (end <= batch.plan.x(item)) {
            batch.ratio[row] = 0;
            batch.to[row] = batch.plan.x(item);
            return;
        }
        int degree = problem.linkCount(item) + problem.instance.curves().parts(item);
        double own = codec.steps(batch, item, end) * Math.max(degree, problem.instance.work(item));
        if (own == Double.POSITIVE_INFINITY || !dispatch.fitsOneLaunch(degree, own)) {
            leftovers.add(number, row);
            return;
        }
        if (count == 0 || batchOf[count - 1] != number) {
            plans.add(batch.plan);
        }
        batchOf[count] = number;
        rowOf[count] = row;
        planOf[count] = plans.size() - 1;
        top[count] = end;
        sizeClass[count++] = (byte) dispatch.classOf(degree);
        work += own;
    }

    private void launch(List<Batch> batches) {
        if (count == 0) {
            return;
        }
        rig.workers.checkStop();
        int[] firstOfClass = Dispatch.sortByClass(sizeClass, count, order);
        words.clear();
        for (int at = 0; at < count; at++) {
            int entry = order[at];
            Batch batch = batches.get(batchOf[entry]);
            codec.write(batch, batch.item[rowOf[entry]], top[entry], planOf[entry] * problem.model.levelCount(), words);
        }
        int changes = mirror.update(plans, words);
        int answerWords = count * ANSWER_REALS * rig.session.arithmetic.words;
        answers.reserve(answerWords);
        rows.reserve(words.size);
        rows.rewind();
        rows.append(words);

        long start = System.nanoTime();
        mirror.apply(rows, count, changes);
        for (int each = 0; each < Dispatch.CLASSES; each++) {
            dispatch.launch(each, arguments, firstOfClass[each], firstOfClass[each + 1]);
        }
        answers.read(answerWords, words);
        rig.answered(start);

        takeAnswers(batches);
        startLaunch();
    }

    private void takeAnswers(List<Batch> batches) {
        long evaluated = 0;
        int taken = 0;
        for (int at = 0; at < count; at++) {
            int entry = order[at];
            Batch batch = batches.get(batchOf[entry]);
            int row = rowOf[entry];
            int item = batch.item[row];
            double x = batch.plan.x(item);
            batch.ratio[row] = codec.ratio(item, words.real(ANSWER_REALS * at));
            batch.to[row] = codec.destination(item, x, top[entry], words.real(ANSWER_REALS * at + 1));
            evaluated += (long) words.real(ANSWER_REALS * at + 2);
            if (batch.ratio[row] >= Double.MIN_NORMAL && batch.ratio[row] <= Double.MAX_VALUE && batch.to[row] > x) {
                taken++;
            } else {
                leftovers.add(batchOf[entry], row);
            }
        }
        rig.evaluations.add(evaluated);
        DeviceTimes.DEVICE_ROWS.add(taken);
    }
}
