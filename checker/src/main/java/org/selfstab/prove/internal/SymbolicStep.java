package org.selfstab.prove.internal;

import static org.selfstab.prove.internal.sat.Circuit.FALSE;
import static org.selfstab.prove.internal.sat.Circuit.TRUE;

import java.util.List;
import java.util.stream.IntStream;
import org.selfstab.prove.internal.sat.Assignment;
import org.selfstab.prove.internal.sat.Circuit;
import org.selfstab.scheduler.Daemon;
import org.selfstab.store.Field;
import org.selfstab.trace.Trace;

/** Any step that a scheduler allows, or none. */
final class SymbolicStep {
    final SymbolicConfiguration after;

    private final SymbolicNetwork network;
    private final List<SymbolicMove> moves;
    private final int[] isMover;
    private final int[] failures;

    SymbolicStep(SymbolicConfiguration before, Daemon daemon) {
        this.network = before.network;
        this.moves = moves(before);
        Circuit circuit = network.circuit;
        int[] isPicked = network.graph.forEachNode(node -> daemon == Daemon.SYNCHRONOUS ? TRUE : circuit.input());
        this.isMover = network.graph.forEachNode(node -> circuit.and(isPicked[node], before.isEnabled(node)));
        this.failures = network.graph.forEachNode(
                node -> circuit.and(isPicked[node], moves.get(node).fails()));
        this.after = new SymbolicConfiguration(network);
        for (int node = 0; node < network.nodes; node++) {
            for (int other = 0; other < node; other++) {
                int excludes = daemon == Daemon.LOCALLY_CENTRAL
                        ? network.graph.edge(node, other)
                        : daemon == Daemon.CENTRAL ? TRUE : FALSE;
                circuit.require(-circuit.and(excludes, circuit.and(isPicked[node], isPicked[other])));
            }
            for (Field field : before.fields) {
                after.set(node, field, moves.get(node).next(field, isPicked[node]));
            }
        }
    }

    static List<SymbolicMove> moves(SymbolicConfiguration before) {
        return IntStream.range(0, before.network.nodes)
                .mapToObj(node -> SymbolicMove.ofRules(before, node))
                .toList();
    }

    int failsAt(int node) {
        return failures[node];
    }

    /** If it does, the configuration after it means nothing. */
    int fails() {
        return network.circuit.any(network.nodes, this::failsAt);
    }

    int[] movers(Assignment solution) {
        return IntStream.range(0, network.nodes)
                .filter(node -> solution.holds(isMover[node]))
                .toArray();
    }

    void addTo(Trace.Builder trace, Assignment solution) {
        int[] numbers = network.numbering(solution);
        trace.step(IntStream.of(movers(solution))
                .map(node -> numbers[node])
                .sorted()
                .toArray());
        for (int node : movers(solution)) {
            SymbolicMove move = moves.get(node);
            trace.answers(numbers[node], move.answers(false, solution), move.answers(true, solution));
        }
    }
}
