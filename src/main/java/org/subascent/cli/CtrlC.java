package org.subascent.cli;

import java.util.concurrent.CountDownLatch;
import org.subascent.solver.Cancellation;

/** While open, Ctrl-C or a polite kill ends the solve and lets its best plan be written. A second Ctrl-C quits. */
final class CtrlC implements AutoCloseable {
    private final Cancellation cancellation;
    private final CountDownLatch written = new CountDownLatch(1);
    private final Thread hook = new Thread(this::awaitPlan, "subascent-ctrl-c");

    CtrlC(Cancellation cancellation) {
        this.cancellation = cancellation;
        Runtime.getRuntime().addShutdownHook(hook);
    }

    Cancellation cancellation() {
        return cancellation;
    }

    @Override
    public void close() {
        written.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The hook is running. Java now exits by itself, with 128 plus the signal's number.
        }
    }

    private void awaitPlan() {
        letNextCtrlCQuit();
        cancellation.cancel();
        try {
            written.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** By reflection, because the compiler's warning about sun.misc.Signal cannot be suppressed. */
    private static void letNextCtrlCQuit() {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            Object interrupt = signal.getConstructor(String.class).newInstance("INT");
            signal.getMethod("handle", signal, handler)
                    .invoke(null, interrupt, handler.getField("SIG_DFL").get(null));
        } catch (ReflectiveOperationException unsupported) {
            // Then the second Ctrl-C waits for the plan too.
        }
    }
}
