package org.selfstab.compiler.internal.observe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;
import org.selfstab.compiler.internal.generate.CompiledKernel;
import org.selfstab.compiler.internal.interpret.Interpreter;
import org.selfstab.compiler.internal.ir.Kind;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.engine.internal.StoreNode;
import org.selfstab.graph.Graph;

/** One thread's evaluation of specifications on one store, with the tables that they need of the whole network. */
public final class Observer {
    /** An operation that is evaluated only so often does not repay compiling. */
    private static final int INTERPRETED_CALLS = 64;

    final Functions functions;
    final Graph graph;
    final List<Table> tables = new ArrayList<>();

    private final StoreNode view;
    private final Map<Op, Evaluator> evaluators = new HashMap<>();
    private final Map<List<Object>, Table> tableOf = new HashMap<>();
    private long version;

    Observer(Functions functions, StoreNode view) {
        this(functions, view, view.store().version());
    }

    private Observer(Functions functions, StoreNode view, long version) {
        this.functions = functions;
        this.view = view;
        this.graph = view.graph();
        this.version = version;
    }

    /** One for another thread, which shares the tables of the whole network. They must be valid, and stay so. */
    Observer helper(StoreNode itsView) {
        Observer helper = new Observer(functions, itsView, version);
        tableOf.forEach((key, table) -> {
            if (!(table instanceof ValueElsewhere)) {
                helper.tableOf.put(key, table);
            }
        });
        return helper;
    }

    /** Forgets all that depends on the registers, if any has been written. */
    void catchUp() {
        view.store().checkOpen();
        long now = view.store().version();
        if (now != version) {
            version = now;
            tables.forEach(table -> table.notice(-1));
        }
    }

    public long evaluate(Op function, int node) {
        return function(function).applyAsLong(node);
    }

    /** Compiles a function and all that it evaluates elsewhere, if the graph is large enough to need them. */
    void prepare(Op function) {
        if (graph.nodeCount() > INTERPRETED_CALLS
                && evaluators.computeIfAbsent(function, Evaluator::new).compile()) {
            Op.reachable(List.of(function)).forEach(op -> op.remote().forEach(this::prepare));
        }
    }

    IntToLongFunction function(Op function) {
        return evaluators.computeIfAbsent(function, Evaluator::new);
    }

    /** Valid until a register is written. */
    public Interpreter interpreter(int node) {
        StoreNode at = new StoreNode(graph, view.identifiers(), view.store());
        at.focus(node);
        return new Interpreter(at, (op, operand) -> {
            if (op.kind == Kind.PLACE) {
                boolean isNeighbor = operand > Op.NONE && operand <= at.degree();
                return operand == Op.SELF ? node + 1L : isNeighbor ? at.neighbor((int) operand - 1) + 1L : 0;
            }
            return remote(op).at(node, operand);
        });
    }

    private CompiledKernel.Remote remote(Op op) {
        Table table = table(op);
        if (op.kind == Kind.HEIGHT) {
            return (node, operand) -> ((PointerChains) table).height(node);
        }
        return table;
    }

    /** The end of a chain and its length come from one table. */
    Table table(Op op) {
        List<Object> key = Arrays.asList(op.kind == Kind.HEIGHT ? Kind.TOP : op.kind, op.value, op.data);
        Table table = tableOf.get(key);
        if (table == null) {
            table = switch (op.kind) {
                case AT -> new ValueElsewhere(this, op);
                case TOTAL -> new ComponentTotals(this, op);
                case NAMED -> new NamedNode(graph, op);
                case GREATEST -> new GreatestNodes(this, op);
                default -> new PointerChains(this, op);
            };
            tableOf.put(key, table);
            tables.add(table);
        }
        return table;
    }

    private final class Evaluator implements IntToLongFunction {
        private final Op function;
        private int calls;
        private @Nullable CompiledKernel kernel;

        Evaluator(Op function) {
            functions.checkReads(function, view.store().layout());
            this.function = function;
            this.calls = graph.nodeCount() > INTERPRETED_CALLS ? INTERPRETED_CALLS : 0;
        }

        @Override
        public long applyAsLong(int node) {
            if (kernel == null && calls++ < INTERPRETED_CALLS && !functions.isCompiled(function)) {
                return interpreter(node).evaluate(function);
            }
            compile();
            return Objects.requireNonNull(kernel).at(node);
        }

        /** Returns false if that was done already. */
        boolean compile() {
            if (kernel != null) {
                return false;
            }
            kernel = functions.code(function).newKernel(graph, view.identifiers(), view.store(), Observer.this::remote);
            return true;
        }
    }
}
