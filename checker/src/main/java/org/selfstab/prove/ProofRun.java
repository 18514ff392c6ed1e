package org.selfstab.prove;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.selfstab.check.SearchLimitException;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.Given;
import org.selfstab.protocol.Program;
import org.selfstab.prove.internal.ClaimOutcome;
import org.selfstab.prove.internal.Counterexample;
import org.selfstab.prove.internal.ProofInstance;
import org.selfstab.prove.internal.ProofSearch;
import org.selfstab.prove.internal.Refutations;
import org.selfstab.prove.internal.sat.CadicalSolver;
import org.selfstab.prove.internal.sat.Sat4jSolver;
import org.selfstab.scheduler.Daemon;
import org.selfstab.scheduler.Fairness;
import org.selfstab.trace.Trace;

/** Runs a proof's cases on a pool of threads, and takes their outcomes from the smallest graph up. */
final class ProofRun {
    private static final long POLL_MILLIS = 100;

    /** The most graphs in one formula. Beyond that, more formulas give the threads work and show progress. */
    private static final int MAX_FAMILY = 64;

    private record Case(ProofInstance instance, Future<ClaimOutcome> outcome) {}

    private final long started = System.nanoTime();
    private final Prover options;
    private final Solver solver;
    private final List<ProofInstance> instances = new ArrayList<>();
    private final List<Case> cases = new ArrayList<>();
    private final AtomicInteger done = new AtomicInteger();
    private final Set<String> notes = new LinkedHashSet<>();
    private int tasks;
    private int refused;

    ProofRun(Prover options) {
        this.options = options;
        this.solver = Objects.requireNonNullElseGet(
                options.solver, () -> CadicalSolver.isOnPath() ? Solver.CADICAL : Solver.SAT4J);
    }

    ProofVerdict decide() {
        listInstances();
        ProofInstance largest = instances.get(instances.size() - 1);
        ProofSearch.Settings settings = new ProofSearch.Settings(
                solver == Solver.CADICAL ? new CadicalSolver() : new Sat4jSolver(),
                Objects.requireNonNullElse(options.daemon, tolerated(largest.program())),
                options.assumption);
        ExecutorService pool = Executors.newFixedThreadPool(options.threads);
        try {
            instances.stream()
                    .collect(Collectors.groupingBy(
                            instance -> instance.graph().nodeCount(), TreeMap::new, Collectors.toList()))
                    .values()
                    .forEach(ofOneSize -> submit(pool, ofOneSize, settings));
            Set<Graph> settled = new HashSet<>();
            return new ProofVerdict(
                    firstCounterexample(settled),
                    settled.size(),
                    refused,
                    options.idBits,
                    settings.daemon(),
                    solver,
                    coverage(largest),
                    List.copyOf(notes),
                    elapsed());
        } finally {
            stop(pool);
        }
    }

    private void listInstances() {
        InputException refusal = null;
        for (int nodes = 1; nodes <= options.nodes; nodes++) {
            List<Graph> graphs = new ArrayList<>(Graphs.connected(nodes));
            graphs.sort(Comparator.comparingLong(Graph::edgeCount));
            for (Graph graph : graphs) {
                options.listener.accept(new ProofProgress(0, 0, 1, elapsed()));
                try {
                    instances.addAll(ProofInstance.of(options.protocol, graph, options.idBits, options.maxValue));
                } catch (InputException itsRefusal) {
                    refusal = itsRefusal;
                    refused++;
                }
            }
        }
        if (refusal != null && instances.isEmpty()) {
            throw refusal;
        } else if (refusal != null) {
            notes.add("The protocol refuses " + refused + " of the graphs, the last because " + refusal.getMessage()
                    + ".");
        }
    }

    private static Daemon tolerated(Program program) {
        return Arrays.stream(Daemon.values())
                .filter(daemon -> program.tolerance().covers(daemon, Fairness.WEAKLY_FAIR))
                .findFirst()
                .orElse(Daemon.DISTRIBUTED);
    }

    private List<Function<Refutations, Counterexample>> claims() {
        List<Function<Refutations, Counterexample>> claims = new ArrayList<>();
        for (Property claim : options.claims) {
            claims.addAll(
                    switch (claim) {
                        case DEADLOCK -> List.of(Refutations::deadlock);
                        case CLOSURE -> List.of(Refutations::invariants, Refutations::closure);
                        case DOMAINS -> List.of(Refutations::domains);
                    });
        }
        Optional.ofNullable(options.within).ifPresent(steps -> claims.add(runs -> runs.convergence(steps)));
        return claims;
    }

    /**
     * A claim is first tried on whole families, and then on each graph of a family in which it may fail. The pool takes
     * tasks in order, so none waits for one that has not begun.
     */
    private void submit(ExecutorService pool, List<ProofInstance> ofOneSize, ProofSearch.Settings settings) {
        List<Function<Refutations, Counterexample>> claims = claims();
        IdentityHashMap<ProofInstance, List<Future<Boolean>>> holdsInFamily = new IdentityHashMap<>();
        for (List<ProofInstance> family : families(ofOneSize)) {
            List<Future<Boolean>> holds = claims.stream()
                    .map(claim -> schedule(
                            pool, () -> family.size() > 1 && new ProofSearch(family, settings).holdsOutright(claim)))
                    .toList();
            family.forEach(instance -> holdsInFamily.put(instance, holds));
        }
        for (ProofInstance instance : ofOneSize) {
            Supplier<ProofSearch> search = () -> new ProofSearch(List.of(instance), settings);
            cases.add(new Case(
                    instance,
                    schedule(pool, () -> search.get().nonEmptiness(options.claims.contains(Property.CLOSURE)))));
            for (int i = 0; i < claims.size(); i++) {
                Function<Refutations, Counterexample> claim = claims.get(i);
                Future<Boolean> holds =
                        Objects.requireNonNull(holdsInFamily.get(instance)).get(i);
                cases.add(new Case(
                        instance,
                        schedule(
                                pool,
                                () -> holds.get()
                                        ? ClaimOutcome.HOLDS
                                        : search.get().decide(claim))));
            }
        }
    }

    private static List<List<ProofInstance>> families(List<ProofInstance> instances) {
        List<List<ProofInstance>> families = new ArrayList<>();
        Map<Object, List<ProofInstance>> open = new HashMap<>();
        for (ProofInstance instance : instances) {
            List<ProofInstance> family = open.get(instance.familyKey());
            if (family == null || family.size() == MAX_FAMILY) {
                family = new ArrayList<>();
                families.add(family);
                open.put(instance.familyKey(), family);
            }
            family.add(instance);
        }
        return families;
    }

    private <T> Future<T> schedule(ExecutorService pool, Callable<T> task) {
        tasks++;
        return pool.submit(() -> {
            T result = task.call();
            done.incrementAndGet();
            return result;
        });
    }

    /** A doubt does not end the search, since a counterexample elsewhere is still a verdict. */
    private Optional<Trace> firstCounterexample(Set<Graph> settled) {
        @Nullable String doubt = null;
        for (Case next : cases) {
            ClaimOutcome outcome = await(next);
            settled.add(next.instance.graph());
            notes.addAll(outcome.notes());
            if (outcome.counterexample() != null) {
                Optional.ofNullable(doubt)
                        .ifPresent(earlier -> notes.add("Before this counterexample, " + earlier + "."));
                return Optional.of(outcome.counterexample());
            }
            doubt = doubt == null ? outcome.doubt() : doubt;
        }
        if (doubt != null) {
            throw new SearchLimitException("no verdict: " + doubt);
        }
        return Optional.empty();
    }

    private ClaimOutcome await(Case next) {
        int nodes = next.instance.graph().nodeCount();
        while (true) {
            options.listener.accept(new ProofProgress(done.get(), tasks, nodes, elapsed()));
            try {
                return next.outcome.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException stillRunning) {
                // Tell the listener again.
            } catch (InterruptedException stopped) {
                Thread.currentThread().interrupt();
                throw new CancellationException("the proof was interrupted");
            } catch (ExecutionException failure) {
                throw unchecked(failure, nodes);
            }
        }
    }

    private static RuntimeException unchecked(Throwable failure, int nodes) {
        if (failure instanceof ExecutionException && failure.getCause() != null) {
            return unchecked(failure.getCause(), nodes);
        } else if (failure instanceof OutOfMemoryError) {
            return new SearchLimitException("no verdict: a formula on " + nodes + " nodes is too large for the heap");
        }
        return failure instanceof RuntimeException itself ? itself : new IllegalStateException(failure);
    }

    /** Waits for the threads, so that no solver's process outlives the proof. */
    private static void stop(ExecutorService pool) {
        pool.shutdownNow();
        try {
            pool.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    private List<String> coverage(ProofInstance instance) {
        Program program = instance.program();
        List<String> covered = new ArrayList<>();
        covered.add("any distinct identifiers of which the greatest has " + options.idBits
                + (options.idBits == 1 ? " bit" : " bits") + ", with any hashes");
        covered.add("every order of the ports");
        for (Given given : instances.stream()
                .flatMap(each -> each.program().givens().stream())
                .distinct()
                .toList()) {
            covered.add(
                    given.equals(Given.ROOT)
                            ? "every root that the protocol accepts"
                            : given.equals(Given.RING)
                                    ? "both ways round the ring"
                                    : "all values of " + given + " from 0 to " + options.maxValue);
        }
        covered.add(
                program.inputs().isEmpty()
                        ? "every configuration"
                        : "every configuration, with the fixed fields as in any start");
        instance.compilation()
                .setupConditions
                .keySet()
                .forEach(condition -> covered.add("starts in which this holds at every node: " + condition));
        if (options.assumption != null) {
            covered.add("but only where this holds at every node: " + options.assumption);
        }
        if (!program.hasLegitimacyTest()) {
            notes.add("The protocol does not say what is legitimate, so no configuration counts as a deadlock.");
        }
        return covered;
    }

    private Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - started);
    }
}
