package org.selfstab.scheduler;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.selfstab.graph.Graph;
import org.selfstab.scheduler.internal.EnabledSet;
import org.selfstab.scheduler.internal.FakeRegisters;

/** Stands in for the engine: it holds each node's rank, and changes the ranks around the movers by a seeded rule. */
final class SchedulerDriver {
    static final int RANKS = 4;

    final Graph graph;
    final int[] ranks;
    final Chooser chooser;
    private final EnabledSet enabledSet;
    private long step;

    SchedulerDriver(Scheduler scheduler, Graph graph, long seed, int[] ranks, long step) {
        this.graph = graph;
        this.ranks = ranks.clone();
        this.chooser = scheduler.start(graph, seed);
        this.enabledSet =
                new EnabledSet(graph.nodeCount(), IntStream.range(0, RANKS).toArray(), chooser, new FakeRegisters());
        this.step = step;
        for (int node = 0; node < ranks.length; node++) {
            enabledSet.setRule(node, ranks[node]);
        }
    }

    /** Begins with every node enabled. */
    SchedulerDriver(Scheduler scheduler, Graph graph, long seed) {
        this(
                scheduler,
                graph,
                seed,
                IntStream.range(0, graph.nodeCount()).map(node -> node % RANKS).toArray(),
                0);
    }

    /** Takes a step that changes no rank, and returns its picks in ascending order. */
    List<Integer> choose() {
        enabledSet.choose(step++, new IntArrayList());
        return IntStream.range(0, enabledSet.pickedCount())
                .map(enabledSet::picked)
                .sorted()
                .boxed()
                .toList();
    }

    /** Takes a step that redraws the ranks of the movers and their neighbours, keeping one node enabled at least. */
    List<Integer> churn() {
        List<Integer> picks = choose();
        Set<Integer> touched = new TreeSet<>(picks);
        for (int node : picks) {
            IntStream.range(0, graph.degree(node)).forEach(port -> touched.add(graph.neighbor(node, port)));
        }
        SplittableRandom random = new SplittableRandom(step);
        for (int node : touched) {
            setRank(node, Math.max(Step.DISABLED, random.nextInt(-2, RANKS)));
        }
        if (enabledSet.enabledCount() == 0) {
            setRank(random.nextInt(ranks.length), 0);
        }
        return picks;
    }

    List<List<Integer>> churn(int steps) {
        return Stream.generate(this::churn).limit(steps).toList();
    }

    void setRank(int node, int rank) {
        ranks[node] = rank;
        enabledSet.setRule(node, rank);
    }

    List<Integer> enabled() {
        return IntStream.range(0, ranks.length)
                .filter(node -> ranks[node] != Step.DISABLED)
                .boxed()
                .toList();
    }
}
