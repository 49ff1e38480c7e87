package org.subascent.backend.opencl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.subascent.backend.Menus;
import org.subascent.model.Relaxation;
import org.subascent.model.Share;

/** Fills in the menus' shares on the device. The menus stay there, so a sweep sends only the relaxation. */
final class DeviceSweeper {
    private static final int MOST_ITEMS = 1 << 15;

    private final Rig rig;
    private final DeviceProblem problem;
    private final Dispatch dispatch;
    private final DeviceArray marks;
    private final DeviceArray shares;
    private final Words words;
    private final List<Piece> pieces = new ArrayList<>();
    private final int[] hostItems;
    private @Nullable Menus sent;
    private int sentVersion;

    /** The items of one launch, sorted by class, with their menus on the device. */
    private final class Piece {
        final int[] items;
        final int[] firstOfClass;
        final DeviceArray responses;
        final List<Object> arguments;

        Piece(int[] members) {
            byte[] sizeClass = new byte[members.length];
            for (int k = 0; k < members.length; k++) {
                sizeClass[k] = (byte) dispatch.classOf(problem.linkCount(members[k]));
            }
            items = new int[members.length];
            firstOfClass = Dispatch.sortByClass(sizeClass, members.length, items);
            for (int k = 0; k < members.length; k++) {
                items[k] = members[items[k]];
                words.putInt(items[k]);
            }
            DeviceArray order = new DeviceArray(rig.session, members.length);
            order.append(words);
            responses = new DeviceArray(rig.session, slotWords());
            shares.reserve(slotWords());
            arguments = problem.arguments(marks, order, responses, shares);
        }

        int slotWords() {
            return items.length * Menus.SLOTS * rig.session.arithmetic.words;
        }
    }

    DeviceSweeper(Rig rig, DeviceProblem problem) {
        this.rig = rig;
        this.problem = problem;
        Session session = rig.session;
        dispatch = new Dispatch(session, rig.program, rig.layout, "sweep");
        marks = new DeviceArray(session, problem.model.markCount() * session.arithmetic.words);
        shares = new DeviceArray(session, 0);
        words = new Words(session.arithmetic);
        long fitting = session.device.limits().largestBuffer() / ((long) Menus.SLOTS * Double.BYTES);
        int[] members = new int[(int) Math.max(1, Math.min(Math.min(MOST_ITEMS, problem.instance.size()), fitting))];
        IntStream.Builder left = IntStream.builder();
        int count = 0;
        long work = 0;
        for (int item = 0; item < problem.instance.size(); item++) {
            long own = Menus.SLOTS * (long) Math.max(problem.linkCount(item), problem.instance.work(item));
            if (problem.hostOnly.get(item) || !dispatch.fitsOneLaunch(problem.linkCount(item), (double) own)) {
                left.add(item);
            } else {
                members[count++] = item;
                work += own;
            }
            if (count == members.length
                    || work >= Dispatch.MOST_WORK
                    || (count > 0 && item + 1 == problem.instance.size())) {
                pieces.add(new Piece(Arrays.copyOf(members, count)));
                count = 0;
                work = 0;
            }
        }
        hostItems = left.build().toArray();
    }

    /** Returns false, and does nothing, if the kernel does not know this kind of relaxation. */
    boolean sweep(Relaxation relaxation, Menus menus) {
        marks.rewind();
        if (!problem.model.writeMarks(relaxation, words.clear(), marks)) {
            return false;
        }
        marks.append(words);
        if (!menus.equals(sent) || menus.version != sentVersion) {
            pieces.forEach(piece -> send(piece, menus));
            sent = menus;
            sentVersion = menus.version;
        }
        long evaluated = 0;
        for (Piece piece : pieces) {
            rig.workers.checkStop();
            long start = System.nanoTime();
            for (int each = 0; each < Dispatch.CLASSES; each++) {
                dispatch.launch(each, piece.arguments, piece.firstOfClass[each], piece.firstOfClass[each + 1]);
            }
            shares.read(piece.slotWords(), words);
            rig.answered(start);
            for (int k = 0; k < piece.items.length; k++) {
                if (!takeShares(k, piece.items[k], menus)) {
                    onHost(piece.items[k], relaxation, menus);
                }
                evaluated += menus.count[piece.items[k]];
            }
        }
        for (int item : hostItems) {
            onHost(item, relaxation, menus);
            evaluated += menus.count[item];
        }
        rig.evaluations.add(evaluated);
        return true;
    }

    private void send(Piece piece, Menus menus) {
        for (int item : piece.items) {
            double perResponse = 1 / problem.responseUnit[item];
            for (int slot = 0; slot < Menus.SLOTS; slot++) {
                words.putReal(slot < menus.count[item] ? menus.response[item * Menus.SLOTS + slot] * perResponse : 0);
            }
        }
        piece.responses.rewind();
        piece.responses.append(words);
    }

    /** Says whether all were finite. */
    private boolean takeShares(int position, int item, Menus menus) {
        double unit = problem.model.valueUnit(problem.responseUnit[item]);
        double sum = 0;
        for (int slot = 0; slot < menus.count[item]; slot++) {
            double share = unit * words.real(position * Menus.SLOTS + slot);
            menus.share[item * Menus.SLOTS + slot] = share;
            sum += share;
        }
        return Double.isFinite(sum);
    }

    private static void onHost(int item, Relaxation relaxation, Menus menus) {
        int first = item * Menus.SLOTS;
        Share share = relaxation.share(item);
        for (int slot = first; slot < first + menus.count[item]; slot++) {
            menus.share[slot] = share.at(menus.response[slot]);
        }
    }
}
