package org.selfstab.check;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;

/** The most configurations that a check may store, and what set that number. */
record Limit(int configurations, String cause) {
    /** Leaves the collector room to work in. */
    private static final double USABLE_HEAP = 0.85;

    private static final long RESERVED_BYTES = 8 << 20;
    private static final int EXACT_BITS = 50;

    /** The least of the user's limit, the table's, and what the heap holds if every stack grows as deep as it can. */
    static Limit of(long asked, int wordsPerConfiguration) {
        long heap = Runtime.getRuntime().maxMemory();
        long bytes = ConfigurationTable.bytesPerEntry(wordsPerConfiguration) + Search.STACK_BYTES_PER_ENTRY;
        long fitting = Math.max(1, (long) ((heap - RESERVED_BYTES) * USABLE_HEAP) / bytes);
        if (asked <= Math.min(fitting, ConfigurationTable.MAX_ENTRIES)) {
            return new Limit((int) asked, "which is the limit that was set");
        }
        if (ConfigurationTable.MAX_ENTRIES <= fitting) {
            return new Limit(ConfigurationTable.MAX_ENTRIES, "which is the most that the checker can number");
        }
        return new Limit(
                (int) fitting,
                "which is what a Java heap of " + (heap >> 20) + " MB holds (JAVA_OPTS=-Xmx... sets the heap)");
    }

    SearchLimitException reached() {
        return new SearchLimitException(String.format(
                Locale.ROOT,
                "no verdict: the search stopped at %,d configurations, %s; take fewer starts or a smaller graph",
                configurations,
                cause));
    }

    /** Refuses a search whose starts alone are too many. */
    void admit(BigInteger starts) {
        if (starts.compareTo(BigInteger.valueOf(configurations)) > 0) {
            throw new SearchLimitException(String.format(
                    Locale.ROOT,
                    "no verdict: there are %s configurations, and the search stops at %,d, %s; "
                            + "check a sample, as with --starts 1000",
                    starts.bitLength() <= EXACT_BITS
                            ? String.format(Locale.ROOT, "%,d", starts)
                            : String.format(Locale.ROOT, "about %.1e", new BigDecimal(starts)),
                    configurations,
                    cause));
        }
    }
}
