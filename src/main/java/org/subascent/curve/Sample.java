package org.subascent.curve;

/** A curve at one point, with what it takes to bound the curve between two such points. */
public final class Sample {
    public double x;
    public double response;
    public double slope;
    /** All that the slope has gained up to x: this never falls with x, and {@code slope - climb} never rises. */
    public double climb;
    /** Whether the curve is convex, or straight from its last kink, up to x. */
    public boolean convex;
}
