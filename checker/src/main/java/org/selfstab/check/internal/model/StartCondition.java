package org.selfstab.check.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.selfstab.compiler.internal.Compilation;
import org.selfstab.compiler.internal.interpret.Interpreter;
import org.selfstab.compiler.internal.ir.Kind;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.compiler.internal.syntax.Scope;
import org.selfstab.compiler.internal.syntax.SourceParser;
import org.selfstab.graph.Components;
import org.selfstab.graph.Graph;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.Neighborhood;
import org.selfstab.protocol.Program;
import org.selfstab.store.Field;

/** An expression of the rule language that a start must meet at every node. It tells a listener of each field that it reads. */
public final class StartCondition {
    /** Told before the field is read. */
    interface ReadListener {
        void reading(int node, Field field);
    }

    /** All must hold. A false one is refuted by fewer fields than the whole condition has read by then. */
    private final List<Op> conjuncts = new ArrayList<>();

    private final Graph graph;
    private final Neighborhood[] views;

    /** The nodes, as they are tested. */
    private final int[] order;

    public StartCondition(Instance instance, String expression) {
        addConjuncts(lower(instance.program, expression));
        this.graph = instance.graph;
        this.order = fewestNewNodesFirst(instance.neighbors);
        this.views = IntStream.range(0, instance.nodes).mapToObj(instance::view).toArray(Neighborhood[]::new);
    }

    /** A test that brings in few new nodes has few values to try. */
    private static int[] fewestNewNodesFirst(long[] neighbors) {
        List<Integer> left =
                new ArrayList<>(IntStream.range(0, neighbors.length).boxed().toList());
        int[] order = new int[neighbors.length];
        long seen = 0;
        for (int i = 0; i < order.length; i++) {
            long unseen = ~seen;
            Integer node = Collections.min(
                    left, Comparator.comparingInt(each -> Long.bitCount((neighbors[each] | 1L << each) & unseen)));
            left.remove(node);
            order[i] = node;
            seen |= neighbors[node] | 1L << node;
        }
        return order;
    }

    /** Throws an {@link InputException} for a mistake in the expression. */
    public static Op lower(Program program, String expression) {
        Compilation compilation = Compilation.of(program);
        if (compilation == null) {
            throw new InputException("--assume needs a protocol that is a rule file, and this one is written in Java");
        }
        return compilation.lowering.condition(SourceParser.expression("--assume", expression), Scope.TOP);
    }

    private void addConjuncts(Op condition) {
        if (condition.kind == Kind.AND) {
            condition.operands.forEach(this::addConjuncts);
        } else if (!conjuncts.contains(condition)) {
            conjuncts.add(condition);
        }
    }

    /** A test is one conjunct at one node. */
    int testCount() {
        return conjuncts.size() * order.length;
    }

    boolean passes(int test, ReadListener listener) {
        return new NodeEvaluation(order[test / conjuncts.size()], listener).of(conjuncts.get(test % conjuncts.size()))
                != 0;
    }

    public boolean holds() {
        return IntStream.range(0, testCount()).allMatch(test -> passes(test, (node, field) -> {}));
    }

    /** Unlike a run's observer, this keeps no table of the whole network, and so reads only what the value depends on. */
    private final class NodeEvaluation implements Interpreter.Network {
        private final int node;
        private final ReadListener listener;

        NodeEvaluation(int node, ReadListener listener) {
            this.node = node;
            this.listener = listener;
        }

        long of(Op op) {
            return new Interpreter(views[node], this).evaluate(op);
        }

        @Override
        public void reading(int port, Field field) {
            listener.reading(port == Neighborhood.SELF ? node : graph.neighbor(node, port), field);
        }

        @Override
        public long evaluate(Op op, long operand) {
            return switch (op.kind) {
                case PLACE ->
                    operand == Op.SELF
                            ? node + 1L
                            : operand > Op.NONE && operand <= graph.degree(node)
                                    ? graph.neighbor(node, (int) operand - 1) + 1L
                                    : Op.NONE;
                case AT ->
                    operand == Op.NONE
                            ? op.least
                            : at((int) operand - 1, op.remote().get(0));
                case TOTAL -> total(op.remote().get(0), op.value);
                case TOP, HEIGHT -> followChain(op);
                case NAMED ->
                    1L
                            + (op.data instanceof String label
                                    ? graph.indexOf(label)
                                    : graph.attributes().root());
                case GREATEST -> greatest(op.remote()) + 1L;
                default -> throw new AssertionError(op);
            };
        }

        private long at(int other, Op op) {
            return new NodeEvaluation(other, listener).of(op);
        }

        private long total(Op term, long cap) {
            long sum = 0;
            for (int other : component()) {
                sum += sum >= cap && term.least >= 0 ? 0 : at(other, term);
            }
            return Math.min(sum, cap);
        }

        private long followChain(Op op) {
            long place = node + 1L;
            for (int height = 0; height < views.length; height++) {
                long next = at((int) place - 1, op.remote().get(0));
                if (next == Op.NONE) {
                    return op.kind == Kind.TOP ? place : height;
                }
                place = next;
            }
            return Op.NONE;
        }

        private int greatest(List<Op> keys) {
            IntFunction<long[]> keysAt =
                    other -> keys.stream().mapToLong(key -> at(other, key)).toArray();
            return IntStream.of(component())
                    .reduce((best, other) -> Arrays.compare(keysAt.apply(other), keysAt.apply(best)) > 0 ? other : best)
                    .orElseThrow();
        }

        private int[] component() {
            Components components = graph.components();
            return IntStream.range(0, views.length)
                    .filter(other -> components.of(other) == components.of(node))
                    .toArray();
        }
    }
}
