package org.selfstab.engine.internal.run;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.selfstab.engine.Disturbance.Kind;
import org.selfstab.engine.ScenarioEvent;
import org.selfstab.graph.Graph;
import org.selfstab.graph.InputException;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.graph.internal.Rewiring;
import org.selfstab.protocol.Program;
import org.selfstab.scheduler.internal.Draws;

/**
 * Goes through a scenario before the run, to refuse bad events, draw the changes to the network and find the greatest
 * degree. Who will lead is not known yet, so a leader's crash is left out, and the true network is part of this one.
 */
final class ScenarioValidator {
    /** By the number of the event. */
    final Map<Integer, NetworkChange> changes = new HashMap<>();

    int maxDegree;

    /** Whether an event may part a connected network. It matters only to a talkative protocol, so no other is asked. */
    boolean maySplit;

    private final RunSettings settings;
    private final Program program;
    private Graph graph;
    private int leadersLost;

    ScenarioValidator(RunSettings settings, Program program) {
        this.settings = settings;
        this.program = program;
        this.graph = settings.graph();
        this.maxDegree = graph.maxDegree();
        List<ScenarioEvent> events = settings.events();
        for (int number = 0; number < events.size(); number++) {
            try {
                validate(number, events.get(number));
            } catch (InputException e) {
                throw events.get(number).refusal(e);
            }
        }
    }

    private void validate(int number, ScenarioEvent event) {
        long stream = Draws.at(Draws.stream(settings.seed(), "network"), number);
        switch (event.action()) {
            case FAULTS, BYZANTINE -> checkNodes(event, graph.nodeCount() - leadersLost);
            case CRASH -> {
                checkNodes(event, graph.nodeCount() - leadersLost - 1);
                if (event.isOfLeader()) {
                    leadersLost++;
                    maySplit |= program.isTalkative();
                } else {
                    change(number, event, count -> Draws.subset(stream, graph.nodeCount(), count).stream());
                }
            }
            case CUT -> change(number, event, count -> edges(stream, count));
            case LINK -> change(number, event, count -> newEdges(stream, count));
            case WATCH, STOP -> {}
        }
    }

    private void checkNodes(ScenarioEvent event, int most) {
        if (event.isOfLeader() && !program.electsLeader()) {
            throw new InputException(settings.protocol().name() + " elects no leader");
        }
        long count = event.isOfLeader()
                ? 1
                : event.namesLabels()
                        ? Arrays.stream(NetworkChange.nodes(graph, event.labels()))
                                .distinct()
                                .count()
                        : event.countOf(graph.nodeCount() - leadersLost);
        requireAtMost(count, most, "nodes");
    }

    private static void requireAtMost(long count, long most, String things) {
        if (count > most) {
            throw new InputException("it takes " + count + " " + things + ", and can then have at most " + most);
        }
    }

    private void change(int number, ScenarioEvent event, IntFunction<IntStream> draw) {
        List<String> labels = event.namesLabels()
                ? event.labels()
                : draw.apply(event.countOf(graph.nodeCount() - leadersLost))
                        .mapToObj(graph::label)
                        .toList();
        NetworkChange change = new NetworkChange(Kind.valueOf(event.action().name()), labels);
        change.check(graph);
        graph = change.applyTo(graph).graph();
        settings.protocol().checkGraph(graph);
        program.checkGraph(graph);
        maxDegree = Math.max(maxDegree, graph.maxDegree());
        maySplit |= program.isTalkative() && graph.components().count() > 1;
        changes.put(number, change);
    }

    /** The ends of a uniform choice of edges, which does not depend on the order of ports. */
    private IntStream edges(long stream, int count) {
        requireAtMost(count, graph.edgeCount(), "edges");
        if (graph.edgeCount() > Integer.MAX_VALUE) {
            throw new InputException("among so many edges, name those to cut with edges:A,B");
        }
        BitSet chosen = Draws.subset(stream, (int) graph.edgeCount(), count);
        Graph ascending = CsrGraph.of(graph).inLabelOrder();
        IntStream.Builder ends = IntStream.builder();
        int edge = 0;
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (int port = 0; port < graph.degree(node); port++) {
                int neighbor = ascending.neighbor(node, port);
                if (neighbor > node && chosen.get(edge++)) {
                    ends.add(node).add(neighbor);
                }
            }
        }
        return ends.build();
    }

    /** Draws pairs until enough are new. Many draws miss only where the graph itself has about n² edges. */
    private IntStream newEdges(long stream, int count) {
        int nodes = graph.nodeCount();
        requireAtMost(count, (long) nodes * (nodes - 1) / 2 - graph.edgeCount(), "new edges");
        Set<Long> chosen = new HashSet<>();
        IntStream.Builder ends = IntStream.builder();
        for (long draw = 0; chosen.size() < count; draw += 2) {
            int from = Draws.index(stream, draw, nodes);
            int to = Draws.index(stream, draw + 1, nodes);
            if (from < to && graph.portTo(from, to) < 0 && chosen.add(Rewiring.arc(from, to))) {
                ends.add(from).add(to);
            }
        }
        return ends.build();
    }
}
