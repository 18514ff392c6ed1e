package org.selfstab.prove.internal;

import static org.selfstab.prove.internal.sat.Circuit.FALSE;
import static org.selfstab.prove.internal.sat.Circuit.TRUE;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.stream.IntStream;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.prove.internal.sat.Ordering;
import org.selfstab.prove.internal.sat.Word;
import org.selfstab.prove.internal.sat.WordCircuit;

/**
 * Words that name nodes, under every order of the ports. Such a word also has a literal for each node that it may name.
 * Choices, comparisons and reads use those, so the ports' numbers reach a formula only if the rules compute with them.
 */
final class NodeValues {
    /** The owner of a place, which names a node by its number and not by a port. */
    static final int OBSERVER = -1;

    private final SymbolicGraph graph;
    private final WordCircuit circuit;
    private final Ordering[] ports;
    private final Word[][] names;
    private final IdentityHashMap<Word, Target> targets = new IdentityHashMap<>();

    NodeValues(SymbolicGraph graph, WordCircuit circuit) {
        this.graph = graph;
        this.circuit = circuit;
        this.ports = new Ordering[graph.nodes];
        this.names = new Word[graph.nodes][graph.nodes];
        IntStream.range(0, graph.nodes).forEach(this::numberPorts);
    }

    private void numberPorts(int node) {
        ports[node] = new Ordering(circuit, graph.nodes, graph.neighbors(node));
        names[node][node] = Word.constant(Op.SELF);
        for (int neighbor : graph.neighbors(node)) {
            names[node][neighbor] = circuit.count(
                    graph.nodes,
                    other -> other == neighbor
                            ? TRUE
                            : circuit.and(graph.edge(node, other), ports[node].precedes(other, neighbor)));
        }
    }

    Ordering ports(int node) {
        return ports[node];
    }

    /** The owner's word for the one node whose literal holds, or none. */
    Word naming(int owner, int[] selected) {
        // The copy is a new object, whose identity the map can go by.
        Word word =
                circuit.select(selected, node -> name(owner, node), Word.ZERO).shiftLeft(0);
        targets.put(word, new Target(owner, selected));
        return word;
    }

    Word naming(int owner, int node) {
        return naming(owner, graph.forEachNode(other -> other == node ? TRUE : FALSE));
    }

    Word name(int owner, int target) {
        return owner == OBSERVER ? Word.constant(target + 1L) : names[owner][target];
    }

    boolean hasTarget(Word word) {
        return targets.containsKey(word);
    }

    /** For each node, whether the owner names it by this word. */
    int[] selected(int owner, Word word) {
        Target target = targets.get(word);
        if (target != null && target.owner == owner) {
            return target.selected;
        } else if (word.isUniform()) {
            return graph.forEachNode(node -> node == owner ? word.sign() : FALSE);
        }
        return graph.forEachNode(other -> {
            int isInSight = owner == OBSERVER || other == owner ? TRUE : graph.edge(owner, other);
            return isInSight == FALSE ? FALSE : circuit.and(isInSight, circuit.equal(word, name(owner, other)));
        });
    }

    Word choose(int condition, Word then, Word otherwise) {
        int owner = commonOwner(then, otherwise);
        if (owner < OBSERVER) {
            return circuit.choose(condition, then, otherwise);
        }
        int[] first = selected(owner, then);
        int[] second = selected(owner, otherwise);
        return naming(owner, graph.forEachNode(node -> circuit.choose(condition, first[node], second[node])));
    }

    int equal(Word a, Word b) {
        int owner = commonOwner(a, b);
        if (owner < OBSERVER) {
            return circuit.equal(a, b);
        }
        int[] first = selected(owner, a);
        int[] second = selected(owner, b);
        // A word names at most one node.
        return Arrays.stream(second).anyMatch(literal -> literal == TRUE)
                ? circuit.any(first.length, node -> circuit.and(first[node], second[node]))
                : circuit.all(first.length, node -> -circuit.xor(first[node], second[node]));
    }

    /** The owner whose literals tell all about both words, or less than {@link #OBSERVER} if there is none. */
    private int commonOwner(Word a, Word b) {
        Target target = targets.getOrDefault(a, targets.get(b));
        return target != null && isKnownTo(target.owner, a) && isKnownTo(target.owner, b) ? target.owner : OBSERVER - 1;
    }

    private boolean isKnownTo(int owner, Word word) {
        Target target = targets.get(word);
        return target == null ? word.isUniform() && (owner != OBSERVER || word.sign() == FALSE) : target.owner == owner;
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Target(int owner, int[] selected) {}
}
