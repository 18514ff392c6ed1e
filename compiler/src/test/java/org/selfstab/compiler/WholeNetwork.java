package org.selfstab.compiler;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.selfstab.compiler.internal.interpret.Interpreter;
import org.selfstab.compiler.internal.ir.Kind;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.engine.internal.StoreNode;
import org.selfstab.engine.internal.step.Engine;
import org.selfstab.graph.Graph;

/** Specifications in one configuration, straight from their definitions, with none of the observers' tables. */
public final class WholeNetwork {
    private final Engine engine;
    private final Graph graph;
    private final Map<Integer, Interpreter> interpreters = new HashMap<>();

    public WholeNetwork(Engine engine) {
        this.engine = engine;
        this.graph = engine.configuration().graph();
    }

    public boolean holdsEverywhere(Op condition) {
        return IntStream.range(0, graph.nodeCount()).allMatch(node -> evaluate(condition, node) != 0);
    }

    long evaluate(Op op, int node) {
        if (!interpreters.containsKey(node)) {
            StoreNode view = new StoreNode(graph, engine.configuration().identifiers(), engine.store());
            view.focus(node);
            interpreters.put(node, new Interpreter(view, (far, operand) -> remote(far, operand, node)));
        }
        return interpreters.get(node).evaluate(op);
    }

    private long remote(Op op, long operand, int node) {
        IntStream component = IntStream.range(0, graph.nodeCount())
                .filter(other ->
                        graph.components().of(other) == graph.components().of(node));
        return switch (op.kind) {
            case PLACE ->
                operand == Op.SELF
                        ? node + 1L
                        : operand == Op.NONE || operand > graph.degree(node)
                                ? 0
                                : graph.neighbor(node, (int) operand - 1) + 1L;
            case AT -> operand == 0 ? op.least : evaluate(op.remote().get(0), (int) operand - 1);
            case TOTAL ->
                Math.min(
                        op.value,
                        component
                                .mapToLong(other -> evaluate(op.remote().get(0), other))
                                .sum());
            case GREATEST ->
                component
                                .reduce((best, next) ->
                                        Arrays.compare(keys(op, next), keys(op, best)) > 0 ? next : best)
                                .orElseThrow()
                        + 1L;
            default -> follow(op, node);
        };
    }

    private long[] keys(Op op, int node) {
        return op.remote().stream().mapToLong(key -> evaluate(key, node)).toArray();
    }

    private long follow(Op op, int start) {
        int node = start;
        for (int hops = 0; hops < graph.nodeCount(); hops++) {
            long next = evaluate(op.remote().get(0), node);
            if (next == 0) {
                return op.kind == Kind.TOP ? node + 1L : hops;
            }
            node = (int) next - 1;
        }
        return 0;
    }
}
