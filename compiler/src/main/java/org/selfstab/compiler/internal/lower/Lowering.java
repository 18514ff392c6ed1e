package org.selfstab.compiler.internal.lower;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.selfstab.compiler.internal.ir.Model;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.compiler.internal.syntax.Declaration;
import org.selfstab.compiler.internal.syntax.Expression;
import org.selfstab.compiler.internal.syntax.LinkedFile;
import org.selfstab.compiler.internal.syntax.NameCheck;
import org.selfstab.compiler.internal.syntax.Position;
import org.selfstab.compiler.internal.syntax.Scope;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Given;
import org.selfstab.store.Field;
import org.selfstab.store.Layout;

/** A rule file for networks within some bounds. It lowers the register and the rules at once, and the rest when asked. */
public final class Lowering {
    public static final int MAX_REGISTER_BITS = 4096;

    public final Model model;

    /** Whether the register or the rules depend on the number of nodes. */
    public final boolean readsSize;

    private final Context context;
    private final Expressions observed;

    /** Throws an {@link InputException} at the first mistake, or if a {@code require} fails. */
    public Lowering(Parameters parameters, Bounds bounds) {
        this.context = new Context(parameters, bounds);
        this.observed = new Expressions(context, true);
        // A type may make no sense unless these hold, so those outside any branch come first.
        context.file.declarations.forEach(this::require);
        Expressions local = new Expressions(context, false);

        Layout layout = new RegisterBuilder(context, local).build();
        context.inForce.forEach(this::require);
        List<Model.Layer> layers = new LayerBuilder(local, layout, fields("fixed")).build();
        this.readsSize = local.readsSize;
        this.model = new Model(layout, bounds.idBits(), context.ops, layers, leader(local));
        local.sideConditions.settle(0);
        observed.sideConditions.settle(0);
        checkUnused();
    }

    /** Finds the mistakes in definitions that nothing mentions, and keeps what they read out of the protocol's needs. */
    private void checkUnused() {
        Set<Given> givens = givens();
        Expressions scratch = new Expressions(context, true);
        for (Declaration item : context.file.unused) {
            Environment anywhere =
                    Environment.of(item.scope).drawing(new Environment.Move(new ArrayList<>(), context.ops.one));
            item.at.run(() -> scratch.call(item.name, List.of(), anywhere));
            scratch.sideConditions.forget(0);
        }
        context.givens.retainAll(givens);
    }

    private void require(Declaration item) {
        if (item.is("require")) {
            Op holds = observed.condition(item);
            if (!holds.isConstant()) {
                throw item.at.error("a requirement must be a constant");
            } else if (holds.is(0)) {
                throw new InputException(message(item));
            }
        }
    }

    private @Nullable Op leader(Expressions local) {
        Op leader = null;
        for (Declaration item : clauses("leader")) {
            leader = local.condition(item);
            if (leader.otherReads != 0) {
                throw item.at.error("a node must know from its own register whether it leads");
            }
        }
        return leader;
    }

    public LinkedFile file() {
        return context.file;
    }

    /** Those of one keyword that hold at this size. */
    public List<Declaration> clauses(String keyword) {
        return context.inForce.stream().filter(clause -> clause.is(keyword)).toList();
    }

    /** Those that all the clauses of one keyword name. */
    public List<Field> fields(String keyword) {
        List<Field> fields = new ArrayList<>();
        for (Declaration item : clauses(keyword)) {
            for (String name : item.names) {
                fields.addAll(item.at.call(() -> fields(name, item.scope)));
            }
        }
        return fields;
    }

    /** Those of a variable. There are none if no register has it at this size. */
    public List<Field> fields(String variable, Scope scope) {
        return context.variable(variable, scope).fields();
    }

    /** The full names of the rules that a clause lists, without those that have been dropped. */
    public List<String> rules(Declaration clause) {
        List<String> known = model.rules().stream().map(Model.Rule::name).toList();
        List<String> names = new ArrayList<>();
        for (String name : clause.names) {
            String rule = clause.scope.find(context.file.rules, name);
            if (rule == null && clause.scope.find(context.file.places, name) == null) {
                throw clause.at.error("no rule is named " + name + NameCheck.suggestion(name, known));
            } else if (known.contains(rule == null ? "" : rule)) {
                names.add(rule);
            }
        }
        return names;
    }

    /** What has been read of the graph's attributes, by all that has been lowered so far. */
    public synchronized Set<Given> givens() {
        return new LinkedHashSet<>(context.givens);
    }

    /** Lowers more of the specification. Any thread may, and only this way may add to the model's operations. */
    public synchronized <T> T observe(Function<Expressions, T> question) {
        observed.restartCount();
        try {
            return question.apply(observed);
        } finally {
            observed.sideConditions.forget(0);
        }
    }

    /** The same for a whole expression, which has no condition around it to keep a divisor positive. */
    private <T> T observeWhole(Position at, Function<Expressions, T> question) {
        return observe(lower -> {
            T answer = at.call(() -> question.apply(lower));
            lower.sideConditions.settle(0);
            return answer;
        });
    }

    public Op condition(Expression expression, Scope scope) {
        return observeWhole(expression.at(), lower -> lower.condition(expression, Environment.of(scope)));
    }

    public Op number(Declaration clause) {
        return observeWhole(clause.at, lower -> lower.number(clause.value(), Environment.of(clause.scope)));
    }

    /** With its nodes as places. */
    public Value value(Expression expression, Scope scope) {
        return observeWhole(
                expression.at(), lower -> lower.values.placed(lower.lower(expression, Environment.of(scope))));
    }

    /** The leaves of a constant or a definition, for some numbers. */
    public List<Op> call(String name, Scope scope, List<Long> numbers) {
        return observe(lower -> {
            List<Value> arguments = new ArrayList<>();
            numbers.forEach(number -> arguments.add(new Value.Numeric(context.ops.constant(number))));
            return Values.leaves(lower.call(name, arguments, Environment.of(scope)));
        });
    }

    public Op legitimacy() {
        return observeWhole(context.file.start, lower -> lower.references.legitimacy("legitimate"));
    }

    /** A clause's text, with the constants that it names. */
    public String message(Declaration clause) {
        return observe(lower -> lower.fillIn(clause.text, clause.at, Environment.of(clause.scope)));
    }

    /** The statements of all the clauses of one keyword, which are run at one node after another. */
    public Model.Action statements(String keyword) {
        return observeWhole(context.file.start, lower -> {
            Actions actions = new Actions(lower, model.layout(), List.of());
            for (Declaration item : clauses(keyword)) {
                Model.Action soFar = actions.add(item.body, item.scope).finish();
                if (soFar.writes().values().stream().anyMatch(value -> value.otherReads != 0)) {
                    throw item.at.error(keyword + " cannot read the fields of other nodes");
                }
            }
            return actions.finish();
        });
    }
}
