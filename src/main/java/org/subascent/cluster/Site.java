package org.subascent.cluster;

import java.io.Serializable;
import java.util.List;

/** What really ran on one executor, and why. */
public record Site(
        String id, boolean openCl, String device, boolean singlePrecision, String reason, List<String> warnings)
        implements Serializable {}
