package org.selfstab.prove.internal;

import static org.selfstab.prove.internal.sat.Circuit.FALSE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.selfstab.compiler.internal.ir.Kind;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.prove.internal.sat.Ordering;
import org.selfstab.prove.internal.sat.Word;
import org.selfstab.prove.internal.sat.WordCircuit;

/** Makes the gates of one aggregate over a node's neighbours. */
final class Aggregation {
    private final Evaluator around;
    private final Op op;
    private final WordCircuit circuit;
    private final NodeValues nodeValues;
    private final Ordering ports;
    private final int[] neighbors;
    private final List<Word> terms = new ArrayList<>();

    Aggregation(Evaluator around, Op op) {
        SymbolicNetwork network = around.configuration.network;
        this.around = around;
        this.op = op;
        this.circuit = network.circuit;
        this.nodeValues = network.nodeValues;
        this.ports = nodeValues.ports(around.node);
        this.neighbors = network.graph.neighbors(around.node);
        // Where the edge is absent, the term is one that does not count.
        Word ignored = Word.constant(op.kind == Kind.MISSING || op.kind == Kind.DISTINCT ? -1 : 0);
        for (int neighbor : neighbors) {
            Word term = around.within(op, neighbor).value(op.operand(0));
            terms.add(circuit.choose(network.graph.edge(around.node, neighbor), term, ignored));
        }
        if (op.kind == Kind.REPEATED || op.kind == Kind.MISSING || op.kind == Kind.DISTINCT) {
            terms.add(around.value(op.operand(1)));
        }
    }

    Word value() {
        return switch (op.kind) {
            case ANY -> Word.flag(circuit.any(terms.size(), i -> terms.get(i).bit(0)));
            case SUM -> circuit.sum(terms.size(), terms::get);
            case MAXIMUM -> terms.stream().reduce(Word.ZERO, circuit::max);
            case NTH -> nodeValues.naming(around.node, nth(passes()));
            case ARGMAX -> nodeValues.naming(around.node, ports.best(passes(), this::exceeds));
            case REPEATED -> repeated();
            case MISSING -> missing();
            case DISTINCT -> circuit.count(terms.size(), this::isCounted);
            default -> throw new AssertionError(op);
        };
    }

    private int[] passes() {
        int[] passes = around.configuration.network.graph.forEachNode(node -> FALSE);
        for (int i = 0; i < neighbors.length; i++) {
            passes[neighbors[i]] = terms.get(i).bit(0);
        }
        return passes;
    }

    private int exceeds(int a, int b) {
        return around.within(op, a).exceeds(around.within(op, b), op.operands.subList(1, op.operands.size()));
    }

    private int[] nth(int[] passes) {
        if (op.operand(1).is(0)) {
            return ports.best(passes, (a, b) -> FALSE);
        }
        int[] selected = Arrays.copyOf(passes, passes.length);
        for (int neighbor : neighbors) {
            Word earlier = circuit.count(
                    neighbors.length, i -> circuit.and(passes[neighbors[i]], ports.precedes(neighbors[i], neighbor)));
            selected[neighbor] = circuit.and(passes[neighbor], circuit.equal(earlier, around.value(op.operand(1))));
        }
        return selected;
    }

    private int isRepeat(int index) {
        return circuit.any(index, earlier -> circuit.equal(terms.get(earlier), terms.get(index)));
    }

    private int isCounted(int index) {
        return circuit.and(-terms.get(index).sign(), -isRepeat(index));
    }

    private Word repeated() {
        Word least = Word.ZERO;
        int isFound = FALSE;
        for (int i = 0; i < terms.size(); i++) {
            Word term = terms.get(i);
            int counts = circuit.and(isRepeat(i), circuit.less(Word.ZERO, term));
            least = circuit.choose(circuit.and(counts, circuit.or(-isFound, circuit.less(term, least))), term, least);
            isFound = circuit.or(isFound, counts);
        }
        return least;
    }

    /** The least m that is the index plus the number of values up to m. Each round passes one more of them, or ends. */
    private Word missing() {
        Word index = around.value(op.operand(2));
        Word missing = index;
        for (int round = 0; round < terms.size(); round++) {
            Word soFar = missing;
            missing = circuit.add(
                    index,
                    circuit.count(terms.size(), i -> circuit.and(isCounted(i), -circuit.less(soFar, terms.get(i)))));
        }
        return missing;
    }
}
