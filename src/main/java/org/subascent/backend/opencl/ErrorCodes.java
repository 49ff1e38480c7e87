package org.subascent.backend.opencl;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntSupplier;
import org.jocl.CL;
import org.jocl.CLException;
import org.subascent.backend.DeviceException;

/** Turns OpenCL's error codes into exceptions. JOCL's own switch for that is global, so it is the application's. */
final class ErrorCodes {
    private ErrorCodes() {}

    /** A call's code, also where the application has JOCL throw it. */
    static int of(IntSupplier call) {
        try {
            return call.getAsInt();
        } catch (CLException thrown) {
            return thrown.getStatus();
        }
    }

    /** Makes a call that returns its code. */
    static void check(String doing, IntSupplier call) {
        int code = of(call);
        if (code != CL.CL_SUCCESS) {
            throw new DeviceException(doing + " failed with " + CL.stringFor_errorCode(code));
        }
    }

    /** Makes a call that returns an object, and leaves its code in an array. */
    static <T> T create(String doing, Function<int[], T> call) {
        List<T> made = new ArrayList<>(1);
        check(doing, () -> {
            int[] code = new int[1];
            made.add(call.apply(code));
            return code[0];
        });
        return made.get(0);
    }
}
