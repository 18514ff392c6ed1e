package org.selfstab.reference;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Identifiers;
import org.selfstab.protocol.Configuration;
import org.selfstab.protocol.Layer;
import org.selfstab.protocol.Program;
import org.selfstab.scheduler.internal.Draws;
import org.selfstab.store.Field;

/**
 * The state model, straight from its definition: every step evaluates every layer of every node, on unpacked numbers.
 * The caller plays the scheduler.
 */
public final class ReferenceStepper {
    private record Move(String rule, Map<Field, BigInteger> written) {}

    private final Graph graph;
    private final Identifiers identifiers;
    private final Program program;
    private final long seed;
    private final List<Map<Field, BigInteger>> registers = new ArrayList<>();
    private final Set<Integer> awaited = new HashSet<>();
    private final Map<Integer, Move> enabled = new HashMap<>();
    private long steps;
    private long rounds;
    private long moves;

    /** Begins at a copy of the configuration. */
    public ReferenceStepper(Program program, Configuration start, long seed) {
        this.graph = start.graph();
        this.identifiers = start.identifiers();
        this.program = program;
        this.seed = seed;
        for (int node = 0; node < graph.nodeCount(); node++) {
            Map<Field, BigInteger> register = new HashMap<>();
            for (Field field : program.layout().fields()) {
                if (ReferenceNode.selects(register, field.form())) {
                    register.put(field, start.getWide(node, field));
                }
            }
            registers.add(register);
        }
        evaluate();
    }

    private void evaluate() {
        enabled.clear();
        long stepCoins = Draws.at(Draws.stream(seed, "rules"), steps);
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (Layer layer : program.layers()) {
                ReferenceNode view = new ReferenceNode(graph, registers, node, identifiers, Draws.at(stepCoins, node));
                int rule = layer.rules().fire(view, true);
                if (rule >= 0) {
                    enabled.put(node, new Move(layer.names().get(rule), view.written));
                    break;
                }
            }
        }
        awaited.retainAll(enabled.keySet());
    }

    /** Each enabled node with the name of the rule that it would fire in the next step. */
    public SortedMap<Integer, String> enabled() {
        SortedMap<Integer, String> rules = new TreeMap<>();
        enabled.forEach((node, move) -> rules.put(node, move.rule()));
        return rules;
    }

    /** Moves these nodes at once. There must be one at least, and all must be enabled. */
    public void step(Collection<Integer> movers) {
        if (movers.isEmpty() || !enabled.keySet().containsAll(movers)) {
            throw new IllegalArgumentException(movers + " is not a choice among " + enabled.keySet());
        }
        if (awaited.isEmpty()) {
            awaited.addAll(enabled.keySet());
            rounds++;
        }
        for (int node : movers) {
            write(node, Objects.requireNonNull(enabled.get(node)).written());
            awaited.remove(node);
            moves++;
        }
        steps++;
        evaluate();
    }

    private void write(int node, Map<Field, BigInteger> values) {
        Map<Field, BigInteger> register = new HashMap<>();
        for (Field field : program.layout().fields()) {
            if (ReferenceNode.selects(register, field.form())) {
                register.put(field, values.getOrDefault(field, get(node, field)));
            } else if (values.containsKey(field)) {
                throw new IllegalArgumentException(field + " is set outside its form, " + field.form());
            }
        }
        registers.set(node, register);
    }

    /** Overwrites plain fields that the node has, as a fault does. */
    public void set(int node, Map<Field, BigInteger> values) {
        write(node, values);
        evaluate();
    }

    public BigInteger get(int node, Field field) {
        return registers.get(node).getOrDefault(field, BigInteger.ZERO);
    }

    public long steps() {
        return steps;
    }

    public long rounds() {
        return rounds;
    }

    public long moves() {
        return moves;
    }
}
