package org.selfstab.bench.elections;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.selfstab.bench.Markdown;
import org.selfstab.check.Checker;
import org.selfstab.check.Measure;
import org.selfstab.check.Starts;
import org.selfstab.check.Verdict;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.protocol.Protocol;
import org.selfstab.prove.internal.ClaimOutcome;
import org.selfstab.prove.internal.ProofInstance;
import org.selfstab.prove.internal.ProofSearch;
import org.selfstab.prove.internal.sat.CadicalSolver;
import org.selfstab.prove.internal.sat.Sat4jSolver;
import org.selfstab.scheduler.Daemon;
import org.selfstab.trace.Trace;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Finds the least bound that {@code prove --within} accepts. Only real hashes can refute a bound, so each way to place the
 * identifiers is a formula of its own, in which they are constants. A bound only grows, so each is proved once.
 */
@Command(name = "within", description = "Finds the least --within of the elections, on ever more nodes.")
public final class ConvergenceBounds implements Callable<Integer> {
    private static final int ID_BITS = 2;
    private static final ProofSearch.Settings SETTINGS = new ProofSearch.Settings(
            CadicalSolver.isOnPath() ? new CadicalSolver() : new Sat4jSolver(), Daemon.SYNCHRONOUS, null);

    @Parameters(paramLabel = "ELECTION", description = "The elections to try.")
    List<String> names = ElectionSetting.NAMES;

    @Option(names = "--minutes", description = "When to give up.")
    int minutes = 60;

    @Option(names = "--nodes", description = "The size at which to stop sooner, 4 at most.")
    int maxNodes = 1 << ID_BITS;

    @Option(names = "--threads", description = "How many solvers to run at once.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Override
    public Integer call() throws InterruptedException, ExecutionException {
        Map<ElectionSetting, AtomicInteger> bounds = new LinkedHashMap<>();
        // Blocks make much harder formulas, and must not take the time that would settle the others.
        names.forEach(name -> bounds.put(ElectionSetting.full(name), new AtomicInteger()));
        names.forEach(name -> bounds.put(ElectionSetting.blocks(name), new AtomicInteger()));
        Markdown.table(
                "The most steps of a synchronous run, with " + ID_BITS + "-bit identifiers",
                "election",
                "up to nodes",
                "steps",
                "seconds");
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(minutes);
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            for (int nodes = 1; nodes <= Math.min(maxNodes, 1 << ID_BITS); nodes++) {
                for (Map.Entry<ElectionSetting, AtomicInteger> bound : bounds.entrySet()) {
                    long began = System.nanoTime();
                    boolean isProved = allEnd(pool.invokeAll(
                            searches(bound.getKey().protocol(), nodes, bound.getValue()),
                            deadline - began,
                            TimeUnit.NANOSECONDS));
                    Markdown.row(
                            bound.getKey(),
                            nodes,
                            bound.getValue() + (isProved ? "" : " or more"),
                            (System.nanoTime() - began) / 1e9);
                    if (!isProved) {
                        return 0;
                    }
                }
            }
            return 0;
        } finally {
            pool.shutdownNow();
            pool.awaitTermination(1, TimeUnit.MINUTES);
        }
    }

    private static boolean allEnd(List<Future<Object>> searches) throws InterruptedException, ExecutionException {
        for (Future<Object> search : searches) {
            if (!search.isCancelled()) {
                search.get();
            }
        }
        return searches.stream().noneMatch(Future::isCancelled);
    }

    /** Between them, they raise the bound to the most steps of a run on so many nodes. */
    static List<Callable<Object>> searches(Protocol protocol, int nodes, AtomicInteger bound) {
        List<Callable<Object>> searches = new ArrayList<>();
        for (Graph graph : Graphs.connected(nodes)) {
            List<ProofInstance> instance = ProofInstance.of(protocol, graph, ID_BITS, 1);
            for (int digits = 0; digits < 1 << ID_BITS * nodes; digits++) {
                BigInteger all = BigInteger.valueOf(digits);
                List<BigInteger> ids = IntStream.range(0, nodes)
                        .mapToObj(node -> all.shiftRight(ID_BITS * node).mod(BigInteger.TWO.pow(ID_BITS)))
                        .toList();
                searches.add(Executors.callable(() -> raise(bound, instance, ids)));
            }
        }
        return searches;
    }

    private static void raise(AtomicInteger bound, List<ProofInstance> instance, List<BigInteger> ids) {
        while (true) {
            ProofSearch search = new ProofSearch(instance, SETTINGS);
            ClaimOutcome outcome = search.fixIdentifiers(ids)
                    ? search.decide(runs -> runs.convergence(bound.get()))
                    : ClaimOutcome.HOLDS;
            Trace slower = outcome.counterexample();
            if (outcome.doubt() != null) {
                throw new IllegalStateException(outcome.doubt());
            } else if (slower == null) {
                return;
            }
            bound.accumulateAndGet(stepsToItsEnd(slower), Math::max);
        }
    }

    private static int stepsToItsEnd(Trace run) {
        Verdict whole = Checker.of(run.graph(), run.protocol())
                .identifiers(run.identifiers())
                .daemon(Daemon.SYNCHRONOUS)
                .starts(Starts.of(run.start(0)))
                .run();
        if (!whole.holds()) {
            throw new IllegalStateException(
                    "a run does not stabilize:\n" + whole.trace().orElseThrow().text());
        }
        long steps = whole.worstCase(Measure.STEPS).orElseThrow();
        System.err.println("A run takes " + steps + " steps on " + ProofInstance.describe(run.graph()) + ".");
        return Math.toIntExact(steps);
    }
}
