package org.selfstab.compiler.internal.explain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.compiler.internal.lower.Environment;
import org.selfstab.compiler.internal.lower.Lowering;
import org.selfstab.compiler.internal.lower.References.Body;
import org.selfstab.compiler.internal.lower.Value;
import org.selfstab.compiler.internal.syntax.Expression;
import org.selfstab.compiler.internal.syntax.Expression.Aggregate;
import org.selfstab.compiler.internal.syntax.Expression.Reference;
import org.selfstab.compiler.internal.syntax.RuleFileException;

/**
 * An expression with the names that are in sight where it stands. It holds for every node, and is lowered only once it is
 * reached, since a part that a constant rules out may make no sense at this size.
 */
final class Subexpression {
    final Expression expression;
    final String text;

    private final Lowering lowering;
    private final Environment environment;
    private final IdentityHashMap<Expression, Subexpression> parts = new IdentityHashMap<>();
    private final Map<Op, Subexpression> bindings = new HashMap<>();
    private @Nullable Value value;
    private @Nullable List<Body> definition;
    private @Nullable List<Subexpression> bodies;
    private @Nullable List<Subexpression> owners;

    Subexpression(Lowering lowering, Expression written, Environment environment) {
        Expression bare = written;
        while (bare instanceof Expression.Tuple && bare.parts().size() == 1) {
            bare = bare.parts().get(0);
        }
        this.lowering = lowering;
        this.expression = bare;
        this.environment = environment;
        this.text = bare instanceof Reference path && path.isBare()
                ? path.path()
                : bare.at().text();
    }

    Value value() {
        if (value == null) {
            try {
                value = lowering.observe(lower -> lower.lower(expression, environment));
            } catch (RuleFileException noValue) {
                // A set, or the word of an option, means something only in its place.
                value = new Value.Text(text);
            }
        }
        return value;
    }

    /** That of a condition, or of a number that is not wide. */
    Op op() {
        return value().ops().get(0);
    }

    Subexpression part(Expression inner) {
        return parts.computeIfAbsent(inner, unused -> new Subexpression(lowering, inner, environment));
    }

    List<Subexpression> parts() {
        return expression.parts().stream().map(this::part).toList();
    }

    /** The body of the definition that it names, or the clauses of a legitimacy. Anything else has none. */
    List<Subexpression> bodies() {
        if (bodies == null) {
            bodies = definition().stream()
                    .map(each -> new Subexpression(lowering, each.declaration().value(), each.environment()))
                    .toList();
        }
        return bodies;
    }

    /** Those of the definition that it calls. */
    List<String> parameters() {
        return definition().isEmpty() ? List.of() : definition().get(0).declaration().parameters;
    }

    private List<Body> definition() {
        if (definition == null) {
            definition = expression instanceof Reference reference
                    ? lowering.observe(lower -> lower.references.bodies(reference, environment))
                    : List.of();
        }
        return definition;
    }

    /** The nodes through which it reads, such as {@code parent} in {@code parent.distance}, other than bound variables. */
    List<Subexpression> owners() {
        if (owners == null) {
            owners = new ArrayList<>();
            if (expression instanceof Reference path
                    && path.base() == null
                    && !environment.bound().containsKey(path.names().get(0))) {
                for (int count = 1; count < path.names().size(); count++) {
                    owners.add(part(new Reference(path.at(), null, path.names().subList(0, count), null)));
                }
                owners.removeIf(owner -> !owner.value().isNode());
            }
        }
        return owners;
    }

    /** The level of an aggregate's variable. */
    int level() {
        return environment.level();
    }

    /** This aggregate, whose parts see its variable at a neighbour that the interpreter supplies. */
    Subexpression atNeighbor() {
        Op variable = lowering.observe(lower -> lowering.model.ops().variable(level()));
        return binding(variable, new Value.Node(variable));
    }

    Subexpression atSelf() {
        Op self = lowering.model.ops().self;
        return binding(self, new Value.Node(self));
    }

    Subexpression atNumber(long number) {
        Op constant = lowering.observe(lower -> lowering.model.ops().constant(number));
        return binding(constant, new Value.Numeric(constant));
    }

    private Subexpression binding(Op key, Value bound) {
        String variable = ((Aggregate) expression).variable();
        return bindings.computeIfAbsent(
                key, unused -> new Subexpression(lowering, expression, environment.with(variable, bound)));
    }
}
