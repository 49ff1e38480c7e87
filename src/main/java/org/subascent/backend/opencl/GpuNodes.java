package org.subascent.backend.opencl;

import java.io.File;
import java.util.Arrays;
import java.util.List;

/** Tells without loading any driver whether looking for a GPU is worth the fifth of a second that it takes. */
public final class GpuNodes {
    /** The device files of Linux's GPU drivers, WSL's and those of ARM boards among them. */
    private static final List<String> PREFIXES =
            List.of("dri", "nvidia", "nvhost", "nvgpu", "kfd", "dxg", "mali", "kgsl", "galcore", "pvr");

    private GpuNodes() {}

    /** False only where there surely is none. */
    public static boolean mayHaveGpu() {
        String[] names = System.getProperty("os.name", "").equals("Linux") ? new File("/dev").list() : null;
        return names == null
                || Arrays.stream(names).anyMatch(name -> PREFIXES.stream().anyMatch(name::startsWith));
    }
}
