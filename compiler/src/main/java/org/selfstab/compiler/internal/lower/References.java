package org.selfstab.compiler.internal.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.selfstab.compiler.internal.ir.Kind;
import org.selfstab.compiler.internal.ir.Model;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.compiler.internal.ir.Ops;
import org.selfstab.compiler.internal.lower.Value.Node;
import org.selfstab.compiler.internal.lower.Value.Numeric;
import org.selfstab.compiler.internal.lower.Value.Truth;
import org.selfstab.compiler.internal.syntax.Declaration;
import org.selfstab.compiler.internal.syntax.Expression;
import org.selfstab.compiler.internal.syntax.Expression.Reference;
import org.selfstab.compiler.internal.syntax.LinkedFile;
import org.selfstab.compiler.internal.syntax.NameCheck;
import org.selfstab.compiler.internal.syntax.Parameter;

/** Finds what names stand for, and expands definitions. */
public final class References {
    /** The text that a name stands for, with its arguments bound. */
    public record Body(Declaration declaration, Environment environment) {}

    /** Each use of a definition must meet its needs. */
    private record Expansion(Value value, List<SideConditions.Need> needs) {}

    private final Expressions expressions;
    private final Context context;
    private final LinkedFile file;
    private final Ops ops;
    private final BuiltIns builtIns;

    /** By the name and then the arguments. */
    private final Map<List<Object>, Expansion> expanded = new HashMap<>();

    private final Set<String> underWay = new HashSet<>();

    References(Expressions expressions) {
        this.expressions = expressions;
        this.context = expressions.context;
        this.file = context.file;
        this.ops = context.ops;
        this.builtIns = new BuiltIns(expressions);
    }

    Value lower(Reference reference, Environment environment) {
        List<String> names = reference.names();
        Expression base = reference.base();
        Value value = base == null ? environment.bound().get(names.get(0)) : expressions.lower(base, environment);
        int used = base == null && value != null ? 1 : 0;
        if (value == null) {
            used = nameLength(names, environment);
            value = named(reference, 0, used, environment);
        } else if (used == names.size() && reference.arguments() != null) {
            throw new Refusal(names.get(0) + " takes no arguments");
        }
        while (used < names.size()) {
            int from = used;
            used += value instanceof Value.Tuple ? 1 : nameLength(names.subList(from, names.size()), environment);
            value = member(value, reference, from, used, environment);
        }
        return value;
    }

    /** The body of the definition that a reference names at the node itself, or the clauses of a legitimacy. */
    public List<Body> bodies(Reference reference, Environment environment) {
        String key = find(reference.path(), environment);
        if (key == null
                || reference.base() != null
                || environment.bound().containsKey(reference.names().get(0))) {
            return List.of();
        }
        Declaration named = file.values.get(key);
        if (named == null) {
            return file.legitimacy.getOrDefault(key, List.of()).stream()
                    .map(clause -> new Body(clause, Environment.of(clause.scope)))
                    .toList();
        }
        return named.isDefinition()
                        && named.parameters.size() == reference.parts().size()
                ? List.of(
                        new Body(named, environment.entering(named, expressions.lower(reference.parts(), environment))))
                : List.of();
    }

    /** A bare name may be both a field or definition and a value of an enumeration. Beside that enumeration, it is the value. */
    Value lowerLike(Value other, Expression expression, Environment environment) {
        Value value = expressions.lower(expression, environment);
        String name = expression instanceof Reference bare && bare.isBare() ? bare.path() : "";
        return !(value instanceof Value.Symbol)
                        && other instanceof Value.Symbol type
                        && type.names().contains(name)
                ? new Value.Symbol(ops.zero, List.of(name), false)
                : value;
    }

    /** How many of these names make up the first thing that they refer to. */
    private int nameLength(List<String> names, Environment environment) {
        for (int count = names.size(); count > 0; count--) {
            if (find(String.join(".", names.subList(0, count)), environment) != null) {
                return count;
            }
        }
        boolean isPrefixedSymbol =
                !NameCheck.BUILT_IN_VALUES.contains(names.get(0)) && file.symbols.contains(names.get(names.size() - 1));
        return isPrefixedSymbol ? names.size() : 1;
    }

    private @Nullable String find(String name, Environment environment) {
        String key = environment.scope().find(file.values, name);
        return key == null ? environment.scope().find(file.legitimacy, name) : key;
    }

    /** What some of a reference's names stand for at the node itself. */
    private Value named(Reference reference, int from, int to, Environment environment) {
        String name = String.join(".", reference.names().subList(from, to));
        List<Expression> arguments = to == reference.names().size() ? reference.arguments() : null;
        String key = find(name, environment);
        Declaration item = key == null ? null : file.values.get(key);
        boolean isFunction = item != null && !item.parameters.isEmpty();
        // A field may be named like a built-in function, such as height.
        Value value = arguments == null || isFunction ? null : builtIns.function(name, arguments, environment);
        if (value == null && key != null) {
            value = declared(
                    key, arguments == null ? List.of() : expressions.lower(arguments, environment), environment);
        }
        if (value == null && arguments == null) {
            String last = reference.names().get(to - 1);
            value = builtIns.value(name);
            value = value == null && file.symbols.contains(last)
                    ? new Value.Symbol(ops.zero, List.of(last), false)
                    : value;
        }
        if (value == null) {
            throw NameCheck.unknown(file, name, reference.at());
        }
        return value;
    }

    private Value member(Value of, Reference reference, int from, int to, Environment environment) {
        String name = String.join(".", reference.names().subList(from, to));
        if (of instanceof Value.Tuple tuple && tuple.names().contains(name)) {
            return tuple.parts().get(tuple.names().indexOf(name));
        } else if (!of.isNode()) {
            throw new Refusal(of.type() + " has no part named " + name);
        }
        Variable variable = environment.scope().get(context.variables, name);
        if (of instanceof Node node && variable != null) {
            return variable.read(ops, node.op());
        } else if (of instanceof Node node && (name.equals("id") || name.equals("hash"))) {
            return builtIns.identity(name, node.op());
        }
        int mark = expressions.sideConditions.mark();
        Value own = named(reference, from, to, environment);
        if (of instanceof Node node && node.op().is(Op.SELF)) {
            return own;
        } else if (!expressions.observes) {
            throw new Refusal(
                    of instanceof Node
                            ? "a rule sees a neighbour's fields and id, but not its " + name
                            : "a rule cannot follow a neighbour's pointer");
        }
        // What holds at this node says nothing of that one.
        expressions.sideConditions.settle(mark);
        Value placed = expressions.values.placed(own);
        Op place = expressions.values.place(of);
        List<Op> leaves = Values.leaves(placed);
        leaves.replaceAll(leaf -> expressions.values.at(place, BuiltIns.closed(leaf)));
        for (Value argument :
                expressions.lower(reference.arguments() == null ? List.of() : reference.arguments(), environment)) {
            if (to == reference.names().size() && !isConstant(argument)) {
                throw new Refusal("the arguments of a definition at another node must be constants");
            }
        }
        return Values.withLeaves(placed, leaves.iterator());
    }

    private static boolean isConstant(Value value) {
        return value.ops().stream().allMatch(Op::isConstant);
    }

    Value declared(String key, List<Value> arguments, Environment environment) {
        Declaration item = file.values.get(key);
        NameCheck.checkCount(key, item == null ? List.of() : item.parameters, arguments);
        if (item != null && item.is("var")) {
            Variable variable = context.variables.get(key);
            if (variable == null) {
                throw new Refusal(key + " is a field, and a constant is needed here");
            }
            return variable.read(ops, ops.self);
        }
        List<Object> call = callOf(key, arguments);
        Expansion known = expanded.get(call);
        if (known != null) {
            expressions.sideConditions.add(known.needs);
            return known.value;
        }
        if (!underWay.add(key)) {
            throw new Refusal(key + " is defined by itself, and definitions cannot be recursive");
        }
        try {
            int draws = environment.drawCount();
            int mark = expressions.sideConditions.mark();
            Value value =
                    item == null ? new Truth(legitimacy(key)) : expand(item, environment.entering(item, arguments));
            if (environment.drawCount() == draws) {
                expanded.put(call, new Expansion(value, expressions.sideConditions.since(mark)));
            }
            return value;
        } finally {
            underWay.remove(key);
        }
    }

    /** Made of plain objects, since comparing records is slow to start. */
    private static List<Object> callOf(String key, List<Value> arguments) {
        List<Object> call = new ArrayList<>(List.of(key));
        for (Value argument : arguments) {
            call.add(argument.getClass());
            if (argument instanceof Value.Tuple tuple) {
                call.add(List.of(tuple.names(), callOf("", tuple.parts())));
            } else if (argument instanceof Value.Symbol symbol) {
                call.add(List.of(symbol.op(), symbol.names(), symbol.isDeclared()));
            } else {
                call.add(
                        argument instanceof Value.Text || argument instanceof Value.Pointer
                                ? argument
                                : Values.leaves(argument));
            }
        }
        return call;
    }

    private Value expand(Declaration named, Environment inner) {
        Parameter parameter = named.parameter;
        if (parameter != null && parameter.isLabel) {
            String label = context.parameters.given().get(parameter.option);
            Value node = builtIns.namedNode(named.name, label);
            return label == null ? new Value.Place(ops.zero) : node;
        }
        Value value = parameter == null ? expressions.lower(named.value(), inner) : setting(named, parameter);
        if (!named.is("def") && !isConstant(value)) {
            throw named.at.error("this differs from node to node, so it must be a def");
        }
        return value;
    }

    private Value setting(Declaration item, Parameter parameter) {
        String setting = context.parameters.setting(parameter);
        if (!parameter.members.isEmpty() && !setting.equals(Parameter.AUTO)) {
            List<Value> chosen = parameter.subset(setting).stream()
                    .<Value>map(member -> new Numeric(ops.constant(Long.parseLong(member))))
                    .toList();
            return new Value.Tuple(chosen, List.of());
        }
        if (parameter.words.contains(setting)) {
            return new Value.Symbol(ops.constant(parameter.words.indexOf(setting)), parameter.words, true);
        }
        return switch (setting) {
            case Parameter.AUTO -> expressions.lower(item.value(), Environment.of(item.scope));
            case Parameter.NODES -> new Numeric(ops.apply(Kind.MAX, builtIns.size(), ops.constant(parameter.least)));
            case "false", "true" -> new Truth(ops.truth(setting.equals("true")));
            default -> new Numeric(ops.constant(Long.parseLong(setting)));
        };
    }

    /** Whether a parameter is set to one of its words, or null if the expressions are not a parameter and its word. */
    @Nullable
    Boolean isSetTo(Expression left, Expression right, Environment environment) {
        if (left instanceof Reference name
                && right instanceof Reference word
                && !environment.bound().containsKey(name.names().get(0))) {
            Declaration named = environment.scope().get(file.values, name.path());
            Parameter parameter = named == null ? null : named.parameter;
            if (parameter != null
                    && !parameter.isLabel
                    && !word.path().equals(Parameter.NODES)
                    && parameter.allWords().contains(word.path())) {
                return context.parameters.setting(parameter).equals(word.path());
            }
        }
        return null;
    }

    /** All the {@code legitimate} clauses under a prefix. */
    Op legitimacy(String key) {
        List<Op> conditions = new ArrayList<>();
        for (Declaration item : file.legitimacy.getOrDefault(key, List.of())) {
            if (context.inForce.contains(item)) {
                conditions.add(expressions.condition(item));
            }
        }
        String prefix = key.substring(0, key.lastIndexOf('.') + 1);
        if (!prefix.isEmpty()) {
            conditions.addAll(silence(prefix));
        }
        return ops.fold(Kind.AND, conditions, ops.one);
    }

    /** That each rule under a prefix is disabled, unless that protocol is talkative. */
    private List<Op> silence(String prefix) {
        List<Op> disabled = new ArrayList<>();
        for (Declaration item : context.inForce) {
            boolean isWithin = item.scope.prefix().startsWith(prefix);
            if (isWithin && item.is("talkative")) {
                return List.of();
            } else if (isWithin && file.ruleAt(item) != null) {
                Model.Rule rule = context.rules.get(item.fullName());
                if (rule == null) {
                    throw new Refusal("a rule can read " + prefix + "legitimate only after that include");
                }
                disabled.add(ops.not(rule.enabled(ops)));
            }
        }
        return disabled;
    }
}
