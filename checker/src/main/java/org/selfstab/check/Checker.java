package org.selfstab.check;

import java.math.BigInteger;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.selfstab.check.internal.model.Instance;
import org.selfstab.check.internal.model.RankedIndex;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Identifiers;
import org.selfstab.graph.InputException;
import org.selfstab.internal.limits.MemoryBudget;
import org.selfstab.protocol.Protocol;

/**
 * Decides whether a protocol stabilizes on one small graph, by following every choice of the scheduler and of the rules.
 *
 * <pre>{@code
 * Verdict verdict = Checker.of(Graphs.generate("ring:4"), protocol).starts(Starts.sample(1000)).run();
 * verdict.trace().ifPresent(trace -> trace.write(Path.of("found.trace")));
 * }</pre>
 *
 * <p>It looks for deadlocks and cycles outside the legitimate set, for steps out of it, for writes outside a domain, and
 * for breaches of the program's specification inside it. If rules draw random numbers, it decides whether they stabilize
 * with probability 1. A check runs on the calling thread, and its verdict depends on the options alone. Use a checker
 * from one thread at a time.
 */
public final class Checker extends CheckSettings<Checker> {
    /** A set of nodes is one long. */
    private static final int MAX_NODES = Long.SIZE;

    private final Graph graph;
    private @Nullable Identifiers identifiers;
    double heapShare = 1;
    Consumer<SearchProgress> listener = progress -> {};

    private Checker(Graph graph, Protocol protocol) {
        super(protocol);
        this.graph = graph;
    }

    @Override
    Checker self() {
        return this;
    }

    public static Checker of(Graph graph, Protocol protocol) {
        return new Checker(graph, protocol);
    }

    /** The default is {@link Identifiers#labels}. */
    public Checker identifiers(Identifiers ids) {
        if (ids.count() != graph.nodeCount()) {
            throw new InputException("there are " + ids.count() + " identifiers for " + graph.nodeCount() + " nodes");
        }
        identifiers = ids;
        return this;
    }

    /** The part of the Java heap that the check may fill, for when several run at once. The default is 1. */
    public Checker heapShare(double share) {
        if (!(share > 0 && share <= 1)) {
            throw new InputException("a share of the heap must be above 0 and at most 1, not " + share);
        }
        heapShare = share;
        return this;
    }

    /** Sets a listener, which the search calls often. An exception that it throws ends the check. */
    public Checker onProgress(Consumer<SearchProgress> newListener) {
        listener = newListener;
        return this;
    }

    /**
     * Counts the starts without searching, and throws whatever {@link #run} would throw at once.
     *
     * @throws SearchLimitException if the check is from all starts, and they are too many
     */
    public BigInteger admit() {
        try (Instance instance = open()) {
            return BigInteger.valueOf(new CheckRun(instance, this, true).starts);
        }
    }

    /**
     * Runs the check.
     *
     * @throws SearchLimitException if there are more configurations than the limit, or than the heap holds
     * @throws InputException if the graph has over 64 nodes or the protocol refuses it, or a move's random draws have
     *     over 65,536 outcomes
     * @throws CancellationException if the thread is interrupted
     */
    public Verdict run() {
        try (Instance instance = open()) {
            return decide(instance);
        } catch (OutOfMemoryError e) {
            // The limit allows for the check's own tables, but not for whatever else the heap holds.
            throw new SearchLimitException(
                    "no verdict: " + MemoryBudget.exhausted("the search", e).getMessage());
        }
    }

    private Instance open() {
        if (graph.nodeCount() > MAX_NODES) {
            throw new InputException(
                    "the checker takes graphs of up to " + MAX_NODES + " nodes, and this one has " + graph.nodeCount());
        }
        protocol.checkGraph(graph);
        return new Instance(graph, identifiers == null ? Identifiers.labels(graph) : identifiers, protocol);
    }

    private Verdict decide(Instance instance) {
        try {
            return new CheckRun(instance, this, true).decide();
        } catch (RankedIndex.Unranked e) {
            return new CheckRun(instance, this, false).decide();
        }
    }

    @Override
    public String toString() {

        return "Checker[" + protocol.name() + " on " + graph + ", " + describe() + "]";
    }
}
