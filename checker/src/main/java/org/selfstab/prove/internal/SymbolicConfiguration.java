package org.selfstab.prove.internal;

import static org.selfstab.prove.internal.sat.Circuit.TRUE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.selfstab.compiler.internal.ir.Model;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.protocol.Draft;
import org.selfstab.prove.internal.sat.Assignment;
import org.selfstab.prove.internal.sat.Word;
import org.selfstab.prove.internal.sat.WordCircuit;
import org.selfstab.store.Field;
import org.selfstab.store.Form;
import org.selfstab.store.Pointer;

/** A word for each field of each node. */
final class SymbolicConfiguration {
    final SymbolicNetwork network;
    final List<Field> fields;

    private final WordCircuit circuit;
    private final List<Map<Field, Word>> registers = new ArrayList<>();
    private final List<Evaluator> evaluators = new ArrayList<>();

    /** Its fields are yet to be set. */
    SymbolicConfiguration(SymbolicNetwork network) {
        this.network = network;

        this.circuit = network.circuit;
        this.fields = network.compilation.model.layout().fields();
        for (int node = 0; node < network.nodes; node++) {
            registers.add(new LinkedHashMap<>());
            evaluators.add(new Evaluator(this, node, List.of()));
        }
    }

    /** Any configuration at all. */
    static SymbolicConfiguration any(SymbolicNetwork network) {
        SymbolicConfiguration any = new SymbolicConfiguration(network);
        for (Field field : any.fields) {
            for (int node = 0; node < network.nodes; node++) {
                any.set(node, field, any.anyValue(node, field));
            }
        }
        return any;
    }

    private Word anyValue(int node, Field field) {
        Word value = circuit.input(isPort(field) ? BigInteger.valueOf(network.nodes) : field.max());
        circuit.require(circuit.or(has(node, field.form()), circuit.equal(value, Word.ZERO)));
        if (!isPort(field)) {
            return value;
        }
        // The solver chooses the neighbour, and the port follows from that.
        return network.nodeValues.naming(
                node,
                network.graph.forEachNode(other ->
                        circuit.and(network.graph.edge(node, other), circuit.equal(value, Word.constant(other + 1L)))));
    }

    private static boolean isPort(Field field) {
        return field instanceof Pointer pointer && !pointer.isLoose();
    }

    int isInDomain(int node, Field field, Word value) {
        return circuit.isBetween(
                Word.ZERO, value, isPort(field) ? network.graph.degree(node) : Word.constant(field.max()));
    }

    private int has(int node, @Nullable Form form) {
        return form == null
                ? TRUE
                : circuit.and(
                        has(node, form.tag().form()),
                        circuit.isBetween(
                                Word.constant(form.first()), get(node, form.tag()), Word.constant(form.last())));
    }

    Word get(int node, Field field) {
        return Objects.requireNonNull(registers.get(node).get(field));
    }

    void set(int node, Field field, Word value) {
        registers.get(node).put(field, value);
    }

    Evaluator at(int node) {
        return evaluators.get(node);
    }

    int everywhere(Op condition) {
        return circuit.all(network.nodes, node -> at(node).holds(condition));
    }

    int isEnabled(int node) {
        List<Model.Layer> layers = network.compilation.model.layers();
        return circuit.any(layers.size(), i -> at(node).holds(layers.get(i).active()));
    }

    int isTerminal() {
        return -circuit.any(network.nodes, this::isEnabled);
    }

    int isLegitimate() {
        return circuit.and(
                everywhere(network.compilation.legitimacy),
                network.compilation.program().isTalkative() ? TRUE : isTerminal());
    }

    /** Whether the fields hold values from which starts are drawn. */
    int isInStartRange() {
        int all = TRUE;
        for (Field field : fields) {
            Word first = Word.constant(field.firstStart());
            Word last = Word.constant(field.lastStartAt(Integer.MAX_VALUE));
            for (int node = 0; node < network.nodes && hasStartRange(field); node++) {
                all = circuit.and(
                        all, circuit.or(-has(node, field.form()), circuit.isBetween(first, get(node, field), last)));
            }
        }
        return all;
    }

    static boolean hasStartRange(Field field) {
        return field.firstStart() > 0 || field.lastStartAt(Integer.MAX_VALUE).compareTo(field.max()) < 0;
    }

    int agreesWith(SymbolicConfiguration other, List<Field> some) {
        return circuit.all(
                network.nodes,
                node -> circuit.all(
                        some.size(),
                        i -> network.nodeValues.equal(get(node, some.get(i)), other.get(node, some.get(i)))));
    }

    /** Tags come before their members, as a draft wants them. */
    void write(Assignment solution, Draft draft) {
        int[] numbers = network.numbering(solution);
        for (int node = 0; node < network.nodes; node++) {
            for (Field field : fields) {
                BigInteger value = solution.value(get(node, field));
                draft.set(numbers[node], field, value);
            }
        }
    }
}
