package org.selfstab.engine.internal;

/**
 * How many threads a run may use, and how much work a phase needs before it uses more than one.
 *
 * @param minimumWork in marked nodes and arcs. Tests set it to 0 to force the parallel path.
 */
public record Parallelism(int threads, long minimumWork) {
    /** Below this, starting and joining a phase costs more than a second thread saves. */
    private static final long WORTH_SHARING = 1024;

    public static Parallelism of(int threads) {
        return new Parallelism(threads, WORTH_SHARING);
    }
}
