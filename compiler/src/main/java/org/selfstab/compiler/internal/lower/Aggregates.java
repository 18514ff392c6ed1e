package org.selfstab.compiler.internal.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.selfstab.compiler.internal.ir.Kind;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.compiler.internal.ir.Ops;
import org.selfstab.compiler.internal.lower.Value.Node;
import org.selfstab.compiler.internal.lower.Value.Numeric;
import org.selfstab.compiler.internal.lower.Value.Truth;
import org.selfstab.compiler.internal.syntax.Expression;
import org.selfstab.compiler.internal.syntax.Expression.Aggregate;

/** Lowers aggregates. Their operations run over the neighbours alone, so the term of the node itself is lowered apart. */
final class Aggregates {
    private static final int MAX_LEVELS = 4;
    private static final int MAX_RANGE = 1024;

    private final Expressions expressions;
    private final Ops ops;
    private final Values values;
    private final SideConditions sideConditions;

    Aggregates(Expressions expressions) {
        this.expressions = expressions;
        this.ops = expressions.ops;
        this.values = expressions.values;
        this.sideConditions = expressions.sideConditions;
    }

    Value lower(Aggregate aggregate, Environment environment) {
        if (aggregate.skip() != null && !aggregate.function().equals("missing")) {
            throw new Refusal("only missing takes a number in brackets");
        }
        Expression.Range range = aggregate.range();
        if (range != null) {
            return overNumbers(aggregate, range, environment);
        }
        if (environment.level() + (aggregate.function().equals("unique") ? 1 : 0) >= MAX_LEVELS) {
            throw new Refusal("aggregates may be nested " + MAX_LEVELS + " deep");
        }
        int level = environment.level();
        Term each = new Term(aggregate, environment, new Node(ops.variable(level)), true);
        Term own = new Term(aggregate, environment, new Node(ops.self), aggregate.closed());
        return switch (aggregate.function()) {
            case "any" -> new Truth(ops.or(own.test(true), over(Kind.ANY, level, each.test(true))));
            case "all" -> new Truth(ops.not(ops.or(own.test(false), over(Kind.ANY, level, each.test(false)))));
            case "count" -> new Numeric(ops.add(own.test(true), over(Kind.SUM, level, each.test(true))));
            case "sum" -> new Numeric(ops.add(own.number(0), over(Kind.SUM, level, each.number(0))));
            case "neighbor" -> nth(level, own.test(true), each.test(true), ops.zero);
            case "choose" -> {
                Op count = ops.add(own.test(true), over(Kind.SUM, level, each.test(true)));
                Op index = environment.where(ops, ops.less(ops.zero, count)).draw(ops, false, count);
                yield nth(level, own.test(true), each.test(true), index);
            }
            case "max", "min" -> extreme(aggregate.function().equals("max"), level, own, each);
            case "argmax", "argmin" -> argument(aggregate.function().equals("argmax"), level, own, each);
            case "repeated" -> new Numeric(over(Kind.REPEATED, level, each.number(0), own.number(0)));
            case "distinct" -> new Numeric(over(Kind.DISTINCT, level, each.number(-1), own.number(-1)));
            case "unique" -> new Truth(unique(level, own, each));
            case "missing" -> {
                Expression skip = aggregate.skip();
                Op index =
                        skip == null ? ops.zero : ops.apply(Kind.MAX, expressions.number(skip, environment), ops.zero);
                yield new Numeric(over(Kind.MISSING, level, each.number(-1), own.number(-1), index));
            }
            default -> throw new Refusal("no aggregate over neighbours is named " + aggregate.function());
        };
    }

    private Op over(Kind kind, int level, Op... operands) {
        return ops.aggregate(kind, level, List.of(operands));
    }

    private Value nth(int level, Op selfPasses, Op passes, Op index) {
        Op among = ops.apply(Kind.MAX, ops.subtract(index, selfPasses), ops.zero);
        return new Node(ops.choice(
                ops.and(selfPasses, ops.equal(index, ops.zero)), ops.self, over(Kind.NTH, level, passes, among)));
    }

    /** Whether no two terms are equal. Wide ones are compared in pairs only if their digests do not tell them apart. */
    private Op unique(int level, Term own, Term each) {
        if (each.filter.is(0)) {
            return ops.one;
        }
        List<Op> keys = values.sortKeys(Values.leaves(each.ordered()), true);
        Op digest = ops.choice(each.filter, ops.fold(Kind.BIT_XOR, keys, ops.zero), ops.constant(-1));
        Op count = over(Kind.SUM, level, each.filter);
        Op differ = ops.or(
                ops.less(count, ops.constant(2)),
                ops.equal(over(Kind.DISTINCT, level, digest, ops.constant(-1)), count));
        if (keys.size() > 1) {
            Op second = ops.variable(level + 1);
            Term other = new Term(each.aggregate, each.environment, new Node(second), true);
            Op isTwin = ops.and(
                    ops.and(ops.less(ops.variable(level), second), other.filter),
                    values.equal(each.body(), other.body()));
            differ = ops.or(
                    differ, ops.not(over(Kind.ANY, level, ops.and(each.filter, over(Kind.ANY, level + 1, isTwin)))));
        }
        return own.filter.is(0)
                ? differ
                : ops.and(
                        differ,
                        ops.not(ops.and(
                                own.filter,
                                over(Kind.ANY, level, ops.and(each.filter, values.equal(each.body(), own.body()))))));
    }

    private Op search(boolean greatest, int level, Term each) {
        if (each.filter.is(0)) {
            return ops.zero;
        }
        List<Op> operands = values.sortKeys(Values.leaves(each.ordered()), greatest);
        operands.add(0, each.filter);
        return ops.aggregate(Kind.ARGMAX, level, operands);
    }

    private Value argument(boolean greatest, int level, Term own, Term each) {
        Op found = search(greatest, level, each);
        if (own.filter.is(0)) {
            return new Node(found);
        }
        Op isBeaten = ops.and(ops.differ(found, ops.zero), beats(greatest, each.at(found), own.ordered()));
        return new Node(ops.choice(ops.and(own.filter, ops.not(isBeaten)), ops.self, found));
    }

    private Op beats(boolean greatest, Value challenger, Value holder) {
        return greatest ? values.less(holder, challenger) : values.less(challenger, holder);
    }

    private Value extreme(boolean greatest, int level, Term own, Term each) {
        Value term = each.ordered();
        List<Op> leaves = Values.leaves(term);
        List<Op> keys = values.sortKeys(leaves, greatest);
        Op rest =
                keys.size() == 1 ? over(Kind.MAXIMUM, level, ops.choice(each.filter, keys.get(0), ops.zero)) : ops.zero;
        for (int i = leaves.size() - 1; i >= 0; i--) {
            Op leaf = leaves.get(i);
            int width = values.fromEnd(leaf, greatest).width();
            Op distance = i == 0 ? rest : ops.low(rest, width);
            leaves.set(
                    i,
                    greatest
                            ? ops.add(distance, ops.constant(leaf.least))
                            : ops.subtract(ops.constant(leaf.most), distance));
            rest = ops.shiftRight(rest, width);
        }
        Value best = Values.withLeaves(term, leaves.iterator());
        if (keys.size() > 1) {
            Op found = search(greatest, level, each);
            best = values.choice(ops.equal(found, ops.zero), best, each.at(found));
        }
        return own.filter.is(0)
                ? best
                : values.choice(own.filter, values.extreme(greatest, List.of(best, own.ordered())), best);
    }

    private Value overNumbers(Aggregate aggregate, Expression.Range range, Environment environment) {
        long first = expressions.constant(range.first(), environment);
        long count =
                ops.subtract(ops.constant(expressions.constant(range.last(), environment)), ops.constant(first)).value;
        if (count >= MAX_RANGE) {
            throw new Refusal("an aggregate may run over " + MAX_RANGE + " numbers");
        }
        List<Term> terms = new ArrayList<>();
        for (long i = 0; i <= count; i++) {
            terms.add(new Term(aggregate, environment, new Numeric(ops.constant(first + i)), true));
        }
        terms.removeIf(term -> term.filter.is(0));
        return switch (aggregate.function()) {
            case "all" ->
                new Truth(ops.not(ops.fold(
                        Kind.OR, terms.stream().map(term -> term.test(false)).toList(), ops.zero)));

            case "each", "min", "max" -> {
                if (terms.stream().anyMatch(term -> !term.filter.is(1))) {
                    throw new Refusal("over numbers, " + aggregate.function()
                            + " needs a constant after where; missing finds the least value that no neighbour has");
                }
                List<Value> parts = terms.stream().map(Term::body).toList();
                yield aggregate.function().equals("each")
                        ? Value.Tuple.of(parts)
                        : values.extreme(aggregate.function().equals("max"), parts);
            }
            default -> throw new Refusal("only all, min, max and each run over numbers");
        };
    }

    /** An aggregate's filter and body, for one value of its variable. */
    private final class Term {
        final Op filter;
        private final Aggregate aggregate;
        private final Environment outer;
        private final Environment environment;

        /** That of its variable, or -1 unless it stands for each neighbour. */
        private final int level;

        Term(Aggregate aggregate, Environment outer, Value variable, boolean counts) {
            this.aggregate = aggregate;
            this.outer = outer;
            this.environment = outer.drawing(null).with(aggregate.variable(), variable);
            this.level = variable instanceof Node node && node.op().kind == Kind.VARIABLE ? outer.level() : -1;
            Expression where = aggregate.filter();
            this.filter = !counts || where == null
                    ? ops.truth(counts)
                    : where(ops.one, () -> expressions.condition(where, environment));
        }

        private <T> T where(Op passes, Supplier<T> lower) {
            int mark = sideConditions.mark();
            T lowered = lower.get();
            sideConditions.given(mark, passes, true);
            if (level >= 0 && mark < sideConditions.mark()) {
                sideConditions.given(mark, ops.equal(BuiltIns.degree(ops), ops.zero), false);
                sideConditions.leaveAggregate(mark, level);
            }
            return lowered;
        }

        private Expression written() {
            Expression body = aggregate.body();
            if (body == null) {
                throw new Refusal(aggregate.function() + " needs a colon and a term after its condition");
            }
            return body;
        }

        /** Whether it passes the filter, and the body then has this truth. */
        Op test(boolean wanted) {
            if (filter.is(0) || (wanted && aggregate.body() == null)) {
                return filter;
            }
            Op holds = where(filter, () -> expressions.condition(written(), environment));
            return ops.and(filter, wanted ? holds : ops.not(holds));
        }

        Op number(long ifFiltered) {
            Op nothing = ops.constant(ifFiltered);
            return filter.is(0)
                    ? nothing
                    : ops.choice(filter, where(filter, () -> expressions.number(written(), environment)), nothing);
        }

        Value body() {
            return where(filter, () -> expressions.lower(written(), environment));
        }

        Value ordered() {
            Value body = body();
            Values.checkOrdered(body);
            if (Values.leaves(body).isEmpty()) {
                throw new Refusal("there is nothing to compare");
            }
            return body;
        }

        /** The body at a neighbour that has passed the filter, where its side conditions are known to hold. */
        Value at(Op node) {
            int mark = sideConditions.mark();
            Value body = expressions.lower(written(), outer.drawing(null).with(aggregate.variable(), new Node(node)));
            sideConditions.forget(mark);
            return body;
        }
    }
}
