package org.selfstab.compiler.internal.lower;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.selfstab.compiler.internal.ir.FieldPart;
import org.selfstab.compiler.internal.ir.Model;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.compiler.internal.ir.Ops;
import org.selfstab.compiler.internal.syntax.Declaration;
import org.selfstab.compiler.internal.syntax.Scope;
import org.selfstab.compiler.internal.syntax.Statement;
import org.selfstab.store.Field;
import org.selfstab.store.Form;
import org.selfstab.store.Layout;

/** Lowers statements to the next value of each field. */
final class Actions {
    private final Expressions expressions;
    private final Context context;
    private final Ops ops;
    private final Layout layout;
    private final List<Field> readOnly;
    private final List<Model.Draw> draws = new ArrayList<>();
    private final Set<Declaration> underWay = new HashSet<>();
    private Map<FieldPart, Op> writes = new LinkedHashMap<>();

    Actions(Expressions expressions, Layout layout, List<Field> readOnly) {
        this.expressions = expressions;
        this.context = expressions.context;
        this.ops = context.ops;
        this.layout = layout;
        this.readOnly = readOnly;
    }

    /** Adds to the statements so far. Only those of a rule may draw. */
    Actions add(List<Statement> statements, Scope scope) {
        run(
                statements,
                Environment.of(scope).drawing(expressions.observes ? null : new Environment.Move(draws, ops.one)));
        return this;
    }

    Model.Action finish() {
        Map<FieldPart, Op> next = new LinkedHashMap<>();
        for (Field field : layout.fields()) {
            for (FieldPart part : FieldPart.of(field)) {
                if (writes.containsKey(part) || mayChange(field.form())) {
                    next.put(part, ops.choice(willHave(field.form()), current(writes, part), ops.zero));
                }
            }
        }
        return new Model.Action(List.copyOf(draws), next);
    }

    private boolean mayChange(@Nullable Form form) {
        return form != null
                && (writes.containsKey(FieldPart.of(form.tag()).get(0))
                        || mayChange(form.tag().form()));
    }

    private Op willHave(@Nullable Form form) {
        return form == null
                ? ops.one
                : ops.and(
                        willHave(form.tag().form()),
                        ops.selects(
                                form, current(writes, FieldPart.of(form.tag()).get(0))));
    }

    private Op current(Map<FieldPart, Op> written, FieldPart part) {
        return written.getOrDefault(part, ops.field(ops.self, part));
    }

    private void run(List<Statement> statements, Environment environment) {
        for (Statement statement : statements) {
            expressions.step(statement.at(), () -> {
                if (statement instanceof Statement.Assignment assignment) {
                    assign(assignment, environment);
                } else if (statement instanceof Statement.Call call) {
                    call(call, environment);
                } else {
                    branch((Statement.Conditional) statement, environment);
                }
                return this;
            });
        }
    }

    private void assign(Statement.Assignment assignment, Environment environment) {
        List<Variable> targets = new ArrayList<>();
        for (String name : assignment.targets()) {

            targets.add(context.variable(name, environment.scope()));
        }
        Variable target = targets.size() == 1 ? targets.get(0) : new Variable.Group(List.of(), targets);
        for (Field field : readOnly) {
            if (target.fields().contains(field)) {
                throw new Refusal(field + " is fixed, so no rule may write it");
            }
        }
        Value value = expressions.references.lowerLike(target.read(ops, ops.self), assignment.value(), environment);
        target.write(ops, expressions.values, value, writes);
    }

    private void call(Statement.Call call, Environment environment) {
        Declaration action = Objects.requireNonNull(environment.scope().get(context.file.actions, call.action()));
        if (!underWay.add(action)) {
            throw new Refusal(call.action() + " calls itself, and actions cannot be recursive");
        }
        run(action.body, environment.entering(action, expressions.lower(call.arguments(), environment)));
        underWay.remove(action);
    }

    private void branch(Statement.Conditional conditional, Environment environment) {
        Op condition = expressions.condition(conditional.condition(), environment);
        if (condition.isConstant()) {
            run(condition.is(1) ? conditional.then() : conditional.otherwise(), environment);
            return;
        }
        Map<FieldPart, Op> before = writes;
        Map<FieldPart, Op> then = runWhere(condition, conditional.then(), before, environment);
        runWhere(ops.not(condition), conditional.otherwise(), before, environment);
        for (FieldPart part : then.keySet()) {
            writes.put(part, current(writes, part));
        }
        writes.replaceAll((part, otherwise) -> ops.choice(condition, current(then, part), otherwise));
    }

    private Map<FieldPart, Op> runWhere(
            Op condition, List<Statement> statements, Map<FieldPart, Op> before, Environment environment) {
        writes = new LinkedHashMap<>(before);
        int mark = expressions.sideConditions.mark();
        run(statements, environment.where(ops, condition));
        expressions.sideConditions.given(mark, condition, true);
        return writes;
    }
}
