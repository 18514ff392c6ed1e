package org.selfstab.compiler.internal.explain;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.selfstab.compiler.internal.interpret.Interpreter;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.compiler.internal.lower.Value;
import org.selfstab.compiler.internal.lower.Values;
import org.selfstab.compiler.internal.syntax.Expression;
import org.selfstab.graph.Graph;

/** Finds the values of expressions at one node, and the parts of each that decide it. */
record Evaluation(Graph graph, int node, Interpreter interpreter) {
    private static final Set<String> CONNECTIVES = Set.of("not", "and", "or", "if");

    boolean holds(Subexpression condition) {
        return interpreter.holds(condition.op());
    }

    /** Why an expression has its value. Of a connective, only the operands that decide it are named. */
    List<Reason> reasons(Subexpression whole) {
        if (whole.expression instanceof Expression.Aggregate) {
            return List.of(new Reason(statement(whole), () -> new AggregateTerms(this, whole).reasons()));
        } else if (!whole.bodies().isEmpty()) {
            return List.of(new Reason(statement(whole) + arguments(whole), () -> reasonsOfAll(whole.bodies())));
        } else if (!isConnective(whole)) {
            List<Subexpression> operands = operands(whole);
            return List.of(new Reason(statement(whole) + values(operands), () -> origins(operands)));
        }
        List<Subexpression> parts = whole.parts();
        Subexpression first = parts.get(0);
        return switch (((Expression.Operation) whole.expression).operator()) {
            case "not" -> reasons(first);
            case "if" -> {
                Subexpression branch = parts.get(holds(first) ? 1 : 2);
                yield reasonsOfEach(branch.text.equals(show(branch)) ? List.of(first) : List.of(first, branch));
            }
            case "or" -> reasonsOfFirst(true, parts);
            default -> reasonsOfFirst(false, parts);
        };
    }

    /** Why a conjunction or a lone expression has its value. */
    List<Reason> reasonsOfAll(List<Subexpression> parts) {
        return parts.size() == 1 ? reasons(parts.get(0)) : reasonsOfFirst(false, parts);
    }

    private List<Reason> reasonsOfFirst(boolean deciding, List<Subexpression> conditions) {
        for (Subexpression condition : conditions) {
            if (holds(condition) == deciding) {
                return reasons(condition);
            }
        }
        return reasonsOfEach(conditions);
    }

    List<Reason> reasonsOfEach(List<Subexpression> parts) {
        List<Reason> reasons = new ArrayList<>();
        parts.forEach(part -> reasons.addAll(reasons(part)));
        return reasons;
    }

    private static boolean isConnective(Subexpression whole) {
        return whole.expression instanceof Expression.Operation operation && CONNECTIVES.contains(operation.operator());
    }

    /** What is compared or computed with, down to the names, definitions and aggregates. */
    private static List<Subexpression> operands(Subexpression whole) {
        // The argument of a function such as total stands for its values at other nodes.
        boolean isOpaque = whole.expression instanceof Expression.Aggregate
                || isConnective(whole)
                || !whole.bodies().isEmpty()
                || (whole.expression instanceof Expression.Reference
                        && whole.value().ops().stream().anyMatch(op -> op.isRemote));
        List<Subexpression> operands = new ArrayList<>(whole.owners());
        for (Subexpression part : isOpaque ? List.<Subexpression>of() : whole.parts()) {
            if (!(part.expression instanceof Expression.Tuple)) {
                operands.add(part);
            }
            operands.addAll(operands(part));
        }
        return operands;
    }

    /** An operand that is found by a search among the neighbours needs reasons of its own. */
    private List<Reason> origins(List<Subexpression> operands) {
        Set<String> seen = new HashSet<>();
        List<Reason> origins = new ArrayList<>();
        for (Subexpression operand : operands) {
            if (!seen.add(operand.text) || operand.value().ops().stream().noneMatch(op -> op.scans)) {
                continue;
            }
            // A body that has parameters makes no sense without the line that gives their values.
            boolean needsOwnLine = operand.expression instanceof Expression.Aggregate
                    || isConnective(operand)
                    || !operand.parameters().isEmpty();
            origins.addAll(reasonsOfEach(needsOwnLine ? List.of(operand) : operand.bodies()));
        }
        return origins;
    }

    private String statement(Subexpression whole) {
        return "`" + whole.text + "` is " + show(whole);
    }

    private String values(List<Subexpression> operands) {
        return listed(
                ": ",
                operands.stream()
                        .filter(operand -> !operand.text.equals("self") && !(operand.value() instanceof Value.Text))
                        .filter(operand -> !(operand.value() instanceof Value.Symbol
                                && operand.op().isConstant()))
                        .filter(operand -> !operand.text.equals(show(operand)))
                        .map(operand -> "`" + operand.text + "` is " + show(operand)));
    }

    /** A variable that is passed on under its own name has been shown already. */
    private String arguments(Subexpression call) {
        List<String> bound = new ArrayList<>();
        for (int i = 0; i < call.parameters().size(); i++) {
            Subexpression argument = call.parts().get(i);
            if (!argument.text.equals(call.parameters().get(i))) {
                bound.add(call.parameters().get(i) + " = " + show(argument));
            }
        }
        return listed(", with ", bound.stream());
    }

    private static String listed(String opening, Stream<String> items) {
        String list = items.distinct().collect(joining(", "));
        return list.isEmpty() ? "" : opening + list;
    }

    String show(Subexpression part) {
        return show(part.value());
    }

    private String show(Value value) {
        if (value instanceof Value.Tuple tuple) {
            return tuple.parts().stream().map(this::show).collect(joining(", ", "(", ")"));
        } else if (value instanceof Value.Node near) {
            return target(node, interpreter.evaluate(near.op()));
        } else if (value instanceof Value.Pointer pointer) {
            long holder = interpreter.evaluate(pointer.holder());
            long stored = interpreter.evaluate(pointer.stored());
            return stored == Op.NONE
                    ? "none"
                    : target(holder == Op.SELF ? node : graph.neighbor(node, (int) holder - 1), stored);
        }
        return Values.format(value, interpreter::evaluate, place -> place == Op.NONE ? "none" : label((int) place - 1));
    }

    private String target(int from, long pointer) {
        if (pointer > graph.degree(from)) {
            return "the missing port " + (pointer - 1);
        }
        return pointer == Op.NONE ? "none" : label(pointer == Op.SELF ? from : graph.neighbor(from, (int) pointer - 1));
    }

    /** A label must not break a line, or pass for no node. */
    String label(int of) {
        String label = graph.label(of);
        return label.equals("none") ? "'none'" : label.replaceAll("\\p{Cc}", "?");
    }
}
