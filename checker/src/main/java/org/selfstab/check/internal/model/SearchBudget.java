package org.selfstab.check.internal.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;
import java.util.function.LongFunction;
import org.selfstab.check.SearchLimitException;

/**
 * Counts a check's configurations and the bytes of its tables, and stops it when either runs out. It also lets the
 * caller watch or end the check, whatever phase it is in.
 */
public final class SearchBudget {
    /** Leaves the collector room to work in. */
    private static final double USABLE_HEAP = 0.7;

    private static final long RESERVED_BYTES = 8 << 20;
    private static final int EXACT_BITS = 50;
    private static final int TICKS_PER_HEARTBEAT = 1 << 16;

    private final long asked;
    private final double heapShare;
    private final Runnable heartbeat;
    private long bytesLeft;
    private int most;
    private int configurations;
    private long transitions;
    private int ticks;

    /** Takes the user's limit on configurations. */
    public SearchBudget(long asked, double heapShare, Runnable heartbeat) {
        this.asked = asked;
        this.heartbeat = heartbeat;
        this.heapShare = heapShare;
        this.bytesLeft = (long) ((Runtime.getRuntime().maxMemory() - RESERVED_BYTES) * USABLE_HEAP * heapShare);
    }

    /** Sets the index's own limit on configurations, before any is added. */
    public void limitTo(int numbers) {
        most = (int) Math.min(asked, numbers);
    }

    void addTransition() {
        transitions++;
        tick();
    }

    public long transitions() {
        return transitions;
    }

    /** Counts a small piece of work, such as following one step. */
    public void tick() {
        if (++ticks % TICKS_PER_HEARTBEAT == 0) {
            heartbeat.run();
        }
    }

    public int configurations() {
        return configurations;
    }

    /** How many more configurations may be added. */
    public int room() {
        return most - configurations;
    }

    void addConfiguration() {
        if (configurations == most) {
            throw stopped(countCause());
        }
        configurations++;
    }

    /** Takes bytes that stay in use until the check ends. */
    public void charge(long bytes) {
        require(bytes);
        bytesLeft -= bytes;
    }

    /** Makes sure of bytes that are soon given back. */
    public void require(long bytes) {
        if (bytes > bytesLeft) {
            throw stopped(heapCause());
        }
    }

    /** Lets a search that has its answer use the collector's room to write it down. */
    public void releaseReserve() {
        bytesLeft = Long.MAX_VALUE;
    }

    /** Refuses a search whose starts alone are too many. The counter is told how many fit, and may stop past that. */
    public long admit(LongFunction<BigInteger> counter, boolean exact, long bytesEach) {
        long fitting = Math.min(most, Math.max(0, bytesLeft) / bytesEach);
        BigInteger starts = counter.apply(fitting);
        if (starts.compareTo(BigInteger.valueOf(fitting)) > 0) {
            throw new SearchLimitException(String.format(
                    Locale.ROOT,
                    "no verdict: there are %s configurations%s, and the search stops at %,d, %s; "
                            + "check a sample, as with --starts 1000",
                    starts.bitLength() <= EXACT_BITS
                            ? String.format(Locale.ROOT, "%,d", starts)
                            : String.format(Locale.ROOT, "about %.1e", new BigDecimal(starts)),
                    exact ? "" : " or more",
                    fitting,
                    fitting == most ? countCause() : heapCause()));
        }
        return starts.longValue();
    }

    private SearchLimitException stopped(String cause) {
        return new SearchLimitException(String.format(
                Locale.ROOT,
                "no verdict: the search stopped at %,d configurations, %s; take fewer starts or a smaller graph",
                configurations,
                cause));
    }

    private String countCause() {
        return asked == most ? "which is the limit that was set" : "which is the most that the checker can number";
    }

    private String heapCause() {
        return "which is what " + (heapShare < 1 ? "its share of " : "") + "a Java heap of "
                + (Runtime.getRuntime().maxMemory() >> 20) + " MB holds (JAVA_OPTS=-Xmx... sets the heap)";
    }
}
