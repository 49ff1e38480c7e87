package org.subascent.bench;

import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.cl_command_queue;
import org.jocl.cl_context;
import org.jocl.cl_context_properties;
import org.jocl.cl_device_id;
import org.jocl.cl_mem;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.subascent.backend.opencl.Device;
import org.subascent.backend.opencl.SignalGuard;

/** Blocking copies between a Java array and the device, which is how the OpenCL back end moves its data. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class TransferBenchmark {
    @Param("65536")
    public int bytes;

    @Param("-1")
    public int device;

    private cl_context context;
    private cl_command_queue queue;
    private cl_mem buffer;
    private Pointer array;

    @Setup
    @SuppressWarnings("deprecation") // The call that replaced clCreateCommandQueue needs OpenCL 2.0.
    public void open() {
        Device chosen = Inputs.device(device);
        CL.setExceptionsEnabled(true);
        cl_context_properties properties = new cl_context_properties();
        properties.addProperty(CL.CL_CONTEXT_PLATFORM, chosen.platform());
        cl_device_id[] ids = {chosen.id()};
        context = SignalGuard.around(() -> CL.clCreateContext(properties, 1, ids, null, null, null));
        queue = CL.clCreateCommandQueue(context, chosen.id(), 0, null);
        buffer = CL.clCreateBuffer(context, CL.CL_MEM_READ_WRITE, bytes, null, null);
        array = Pointer.to(new SplittableRandom(1).ints(bytes / Integer.BYTES).toArray());
        send();
    }

    @Benchmark
    public void send() {
        CL.clEnqueueWriteBuffer(queue, buffer, true, 0, bytes, array, 0, null, null);
        // A blocking write may return once the driver has its own copy, before the device does.
        CL.clFinish(queue);
    }

    @Benchmark
    public void fetch() {
        CL.clEnqueueReadBuffer(queue, buffer, true, 0, bytes, array, 0, null, null);
    }

    @TearDown
    public void close() {
        CL.clReleaseMemObject(buffer);
        CL.clReleaseCommandQueue(queue);
        CL.clReleaseContext(context);
    }
}
