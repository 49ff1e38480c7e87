package org.subascent.backend;

/** A device's answer failed the host's check. The solve then finishes on the CPU, whichever back end was asked for. */
public final class Disagreement extends DeviceException {
    private static final long serialVersionUID = 1L;

    public Disagreement(String message) {
        super(message);
    }
}
