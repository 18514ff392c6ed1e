package org.selfstab.compiler.internal.lower;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.selfstab.compiler.internal.ir.FieldPart;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.compiler.internal.ir.Ops;
import org.selfstab.compiler.internal.ir.Rewriter;
import org.selfstab.compiler.internal.lower.Value.Numeric;
import org.selfstab.compiler.internal.lower.Value.Truth;
import org.selfstab.compiler.internal.syntax.Declaration;
import org.selfstab.compiler.internal.syntax.Expression;
import org.selfstab.compiler.internal.syntax.Type;
import org.selfstab.store.Field;
import org.selfstab.store.Layout;

/** Lays out the variables, and finds which branches of each {@code when} a network of this size takes. */
final class RegisterBuilder {
    private static final int MAX_NAMED_VALUES = 1024;
    private static final int MAX_TAG_VALUES = 256;
    private static final int MAX_FIELDS = 1024;
    private static final int NO_BRANCH = -1;

    private final Context context;
    private final Expressions expressions;
    private final Ops ops;
    private final Layout.Builder register = Layout.builder();

    /** The last field, which may be the tag of a union, and its name in the file. */
    private @Nullable Field latest;

    private String latestName = "";
    private int declared;

    RegisterBuilder(Context context, Expressions expressions) {
        this.context = context;
        this.expressions = expressions;
        this.ops = context.ops;
    }

    /** Also lists the other declarations that are in force, in their order. */
    Layout build() {
        walk(context.file.declarations, context.inForce);
        return context.file.start.call(register::build);
    }

    private void walk(List<Declaration> items, List<Declaration> others) {
        for (Declaration item : items) {
            item.at.run(() -> {
                if (item.type != null) {
                    declare(
                            item.fullName(),
                            item.scope.prefix() + item.shownName,
                            item.type,
                            Environment.of(item.scope));
                } else if (item.is("when")) {
                    when(item, others);
                } else if (item.is("padding")) {
                    long bits = expressions.constant(item.value(), Environment.of(item.scope));
                    register.skip((int) Math.max(-1, Math.min(bits, Lowering.MAX_REGISTER_BITS)));
                } else {
                    others.add(item);
                }
            });
        }
    }

    /** A variable with no stored name is one that no register has. */
    private Variable declare(String name, @Nullable String stored, Type type, Environment environment) {
        Variable earlier = context.variables.get(name);
        if (stored != null && earlier != null && !earlier.fields().isEmpty()) {
            throw new Refusal(name + " is declared twice");
        }
        if (++declared > MAX_FIELDS) {
            throw new Refusal("a register may have " + MAX_FIELDS + " fields");
        }
        Variable variable;
        if (type instanceof Type.Members record) {
            List<Variable> members = new ArrayList<>();
            for (String member : record.names()) {
                Type itsType = record.types().get(members.size());
                members.add(declare(
                        name + "." + member, stored == null ? null : stored + "." + member, itsType, environment));
            }
            variable = new Variable.Group(record.names(), members);
        } else {
            variable = new Variable.Plain(
                    stored == null ? List.of() : fields(stored, type, environment), first(type, environment));
            for (Field field : variable.fields()) {
                latest = field;
                latestName = name;
                if (field.end() > Lowering.MAX_REGISTER_BITS) {
                    throw new Refusal("a register may have " + Lowering.MAX_REGISTER_BITS + " bits");
                }
            }
        }
        if (stored == null) {
            context.variables.putIfAbsent(name, variable);
        } else {
            context.variables.put(name, variable);
        }
        return variable;
    }

    private List<Field> fields(String name, Type type, Environment environment) {
        int idBits = context.bounds.idBits();
        if (type != Type.Plain.SPLIT_IDENTIFIER || idBits < Long.SIZE) {
            return List.of(field(name, type, environment));
        }
        List<Field> fields = new ArrayList<>();
        for (int limb = (idBits - 1) / FieldPart.LIMB_BITS; limb >= 0; limb--) {
            fields.add(register.bits(
                    name + "." + limb, Math.min(FieldPart.LIMB_BITS, idBits - limb * FieldPart.LIMB_BITS)));
        }
        return fields;
    }

    private Value first(Type type, Environment environment) {
        if (type instanceof Type.Interval range) {
            return expressions.lower(range.values().first(), environment);
        } else if (type instanceof Type.Enumeration enumeration) {
            return new Value.Symbol(ops.zero, enumeration.names(), true);
        }
        return type == Type.Plain.BOOL
                ? new Truth(ops.zero)
                : type == Type.Plain.IDENTIFIER || type == Type.Plain.SPLIT_IDENTIFIER
                        ? new Numeric(ops.zero)
                        : new Value.Node(ops.zero);
    }

    private Field field(String name, Type type, Environment environment) {
        if (type instanceof Type.Interval range) {
            return range(name, range, environment);
        } else if (type instanceof Type.Enumeration enumeration) {
            return register.enumeration(name, enumeration.shownNames().toArray(new String[0]));
        }
        return switch ((Type.Plain) type) {
            case BOOL -> register.bool(name);
            case IDENTIFIER, SPLIT_IDENTIFIER -> register.bits(name, context.bounds.idBits());
            case NEIGHBOR -> register.pointer(name, ops.maxDegree);
            case LOOSE_NEIGHBOR -> register.loosePointer(name, ops.maxDegree);
        };
    }

    private Field range(String name, Type.Interval type, Environment environment) {
        if (first(type, environment) instanceof Truth first) {
            Op last = expressions.condition(type.values().last(), environment);
            if (!first.op().is(0) || !last.isConstant()) {
                throw new Refusal("a range of conditions runs from false to a constant");
            }
            return last.is(1) ? register.bool(name) : register.enumeration(name, "false");
        }
        long least = expressions.constant(type.values().first(), environment);
        long most = expressions.constant(type.values().last(), environment);
        if (most < least || (least != 0 && (most - least) >>> FieldPart.MAX_BITS != 0)) {
            throw new Refusal("the range " + least + ".." + most + " of " + name
                    + (most < least ? " is empty" : " needs more than " + FieldPart.MAX_BITS + " bits"));
        }
        String namer = type.namer();
        if ("port".equals(namer) && least == 0 && most <= Integer.MAX_VALUE && type.starts() == null) {
            return register.port(name, (int) most);
        } else if (namer != null) {
            if (most - least >= MAX_NAMED_VALUES || type.starts() != null) {
                throw new Refusal("a range with names may have " + MAX_NAMED_VALUES + " values, and no start range");
            }
            List<String> names = LongStream.rangeClosed(least, most)
                    .mapToObj(value -> expressions.show(
                            expressions.call(namer, List.of(new Numeric(ops.constant(value))), environment)))
                    .toList();
            if (least != 0
                    || !names.equals(LongStream.rangeClosed(least, most)
                            .mapToObj(Long::toString)
                            .toList())) {
                return register.enumeration(name, names.toArray(new String[0]));
            }
        }
        Expression.Range starts = type.starts() == null ? type.values() : type.starts();
        return register.range(
                name,
                least,
                most,
                expressions.constant(starts.first(), environment),
                expressions.constant(starts.last(), environment));
    }

    private void when(Declaration item, List<Declaration> others) {
        List<Op> conditions = new ArrayList<>();
        boolean isUnion = false;
        for (Declaration.Branch branch : item.branches) {
            Expression written = branch.condition();
            Op condition = written == null ? ops.one : expressions.condition(written, Environment.of(item.scope));
            isUnion |= !condition.isConstant() || (written != null && mentionsLatest(written, item));
            conditions.add(condition);
        }
        List<List<Declaration>> inForce = new ArrayList<>();
        conditions.forEach(condition -> inForce.add(new ArrayList<>()));
        int[] branches = isUnion ? branchOfEachValue(conditions) : new int[] {conditions.indexOf(ops.one)};
        Field tag = latest;
        for (int first = 0, end = 0; first < branches.length; first = end) {
            int branch = branches[first];
            while (end < branches.length && branches[end] == branch) {
                end++;
            }
            if (branch != NO_BRANCH
                    && Arrays.stream(branches, end, branches.length).anyMatch(later -> later == branch)) {
                throw new Refusal("the values of " + tag + " that share a branch must be declared next to each other");
            }
            if (isUnion && tag != null) {
                register.form(tag, first, end - 1L);
            }
            if (branch != NO_BRANCH) {
                walk(item.branches.get(branch).body(), inForce.get(branch));
            }
        }
        if (isUnion) {
            register.endUnion(item.shownName.isEmpty() ? tag + " and its forms" : item.shownName);
        }
        for (int branch = 0; branch < conditions.size(); branch++) {
            others.addAll(inForce.get(branch));
            declareAbsent(item.branches.get(branch));
        }
    }

    /** A tag that has one value makes a constant of its condition. */
    private boolean mentionsLatest(Expression expression, Declaration item) {
        return (expression instanceof Expression.Reference name
                        && latestName.equals(item.scope.find(context.variables, name.path())))
                || expression.parts().stream().anyMatch(part -> mentionsLatest(part, item));
    }

    private int[] branchOfEachValue(List<Op> conditions) {
        Field tag = latest;
        String problem = "a condition here must be constant, or read only a tag of at most " + MAX_TAG_VALUES
                + " values that is declared just before";
        if (tag == null || tag.max().doubleValue() >= MAX_TAG_VALUES) {
            throw new Refusal(problem);
        }
        int[] branches = new int[tag.max().intValue() + 1];
        for (int value = 0; value < branches.length; value++) {
            Map<Op, Op> known = branches.length == 1 ? Map.of() : Map.of(ops.field(ops.self, tag), ops.constant(value));
            branches[value] = NO_BRANCH;
            for (int branch = conditions.size() - 1; branch >= 0; branch--) {
                Op holds = Rewriter.substitute(ops, conditions.get(branch), known);
                if (!holds.isConstant()) {
                    throw new Refusal(problem);
                }
                branches[value] = holds.is(1) ? branch : branches[value];
            }
        }
        return branches;
    }

    /** The rules may still name the variables of a branch that is not taken. */
    private void declareAbsent(Declaration.Branch branch) {
        for (Declaration item : branch.body()) {
            if (item.type != null) {
                declare(item.fullName(), null, item.type, Environment.of(item.scope));
            }
            item.branches.forEach(this::declareAbsent);
        }
    }
}
