package org.selfstab.engine.internal.step;

/**
 * How a run spreads its work. No result depends on it, and tests set it to force each path on small graphs.
 *
 * @param minimumWork the marks that a sweep needs before it uses more than one thread
 * @param denseMarksPerNode past this, most nodes have a mark, and evaluating all in order costs less than marking on
 * @param hubDegree past this, a node's neighbours are not fetched ahead in a small step
 */
public record Parallelism(int threads, long minimumWork, double denseMarksPerNode, int hubDegree) {
    /** Below this, starting and joining a phase costs more than a second thread saves. */
    private static final long WORTH_SHARING = 192;

    private static final double DENSE = 2;
    private static final int HUB = 64;

    public static Parallelism of(int threads) {
        return new Parallelism(threads, WORTH_SHARING, DENSE, HUB);
    }
}
