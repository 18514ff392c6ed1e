package org.selfstab.compiler.internal.syntax;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.selfstab.compiler.internal.syntax.Expression.Operation;
import org.selfstab.compiler.internal.syntax.Expression.Range;
import org.selfstab.compiler.internal.syntax.Expression.Reference;
import org.selfstab.compiler.internal.syntax.RuleFileParser.ArgumentsContext;
import org.selfstab.compiler.internal.syntax.RuleFileParser.ExpressionContext;
import org.selfstab.compiler.internal.syntax.RuleFileParser.MemberContext;
import org.selfstab.compiler.internal.syntax.RuleFileParser.NegationContext;
import org.selfstab.compiler.internal.syntax.RuleFileParser.PrimaryContext;
import org.selfstab.compiler.internal.syntax.RuleFileParser.RangeContext;
import org.selfstab.compiler.internal.syntax.RuleFileParser.TermContext;

/** Turns the parse tree of an expression into an {@link Expression}. */
final class ExpressionBuilder {

    private static final int COMPARISONS = 2;
    private static final int MAX_OPERATORS = 100;

    private ExpressionBuilder() {}

    static long number(Token digits) {
        String text = digits.getText();
        BigInteger value = text.length() > Long.SIZE
                ? null
                : text.startsWith("0x") ? new BigInteger(text.substring(2), 16) : new BigInteger(text);
        if (value == null || value.bitLength() >= Long.SIZE) {
            throw new Position(digits, digits).error("a number must be below 2^63");
        }
        return value.longValue();
    }

    static Range range(RangeContext tree) {
        return new Range(expression(tree.first), expression(tree.last));
    }

    static List<Expression> expressions(List<ExpressionContext> trees) {
        List<Expression> built = new ArrayList<>();
        for (ExpressionContext tree : trees) {
            built.add(expression(tree));
        }
        return built;
    }

    static @Nullable Expression optional(@Nullable ExpressionContext tree) {
        return tree == null ? null : expression(tree);
    }

    static Expression expression(ExpressionContext tree) {
        List<Expression> operands = new ArrayList<>();
        for (NegationContext operand : tree.operands) {
            operands.add(negation(operand));
        }
        return chain(tree.operators, 0, tree.operators.size(), operands);
    }

    private static Expression negation(NegationContext tree) {
        if (tree.negated != null) {
            return new Operation(Position.of(tree), "not", List.of(negation(tree.negated)));
        }
        List<Expression> operands = new ArrayList<>();
        for (TermContext operand : tree.operands) {
            operands.add(term(operand));
        }
        return chain(tree.operators, 0, tree.operators.size(), operands);
    }

    /** Splits the operands from {@code first} to {@code last} at the last of their loosest operators. */
    private static Expression chain(List<Token> operators, int first, int last, List<Expression> operands) {
        if (first == last) {
            return operands.get(first);
        }
        int loosest = first;
        int comparisons = 0;
        for (int i = first; i < last; i++) {
            loosest = precedence(operators.get(i)) <= precedence(operators.get(loosest)) ? i : loosest;
            comparisons += precedence(operators.get(i)) == COMPARISONS ? 1 : 0;
        }
        Token operator = operators.get(loosest);
        if (comparisons > 1 || last - first > MAX_OPERATORS) {
            throw new Position(operator, operator)
                    .error(
                            comparisons > 1
                                    ? "comparisons do not chain; join them with and"
                                    : "an expression may have " + MAX_OPERATORS + " operators in a row");
        }
        Expression left = chain(operators, first, loosest, operands);
        Expression right = chain(operators, loosest + 1, last, operands);
        return new Operation(left.at().through(right.at()), operator.getText(), List.of(left, right));
    }

    /** From 0, the loosest. */
    private static int precedence(Token operator) {
        return switch (operator.getText()) {
            case "or" -> 0;
            case "and" -> 1;
            case "|" -> 3;
            case "^" -> 4;
            case "&" -> 5;
            case "<<", ">>" -> 6;
            case "+", "-" -> 7;
            case "*", "/", "%" -> 8;
            default -> COMPARISONS;
        };
    }

    private static Expression term(TermContext tree) {
        if (tree.negated != null) {
            return new Operation(Position.of(tree), "-", List.of(term(tree.negated)));
        } else if (tree.members.size() > MAX_OPERATORS) {
            throw Position.of(tree).error("a name may have " + MAX_OPERATORS + " dots");
        }
        Expression built = primary(tree.head);
        for (MemberContext member : tree.members) {
            Reference path = built instanceof Reference open && open.arguments() == null ? open : null;
            List<String> names = new ArrayList<>(path == null ? List.of() : path.names());
            names.add(member.start.getText());
            built = new Reference(
                    built.at().through(Position.of(member)),
                    path == null ? built : path.base(),
                    names,
                    arguments(member.call));
        }
        return built;
    }

    private static @Nullable List<Expression> arguments(@Nullable ArgumentsContext tree) {
        return tree == null ? null : expressions(tree.parts);
    }

    private static Expression primary(PrimaryContext tree) {
        Position at = Position.of(tree);
        String first = tree.start.getText();
        if (tree.reference != null) {
            return new Reference(at, null, List.of(first), arguments(tree.call));
        }
        return switch (tree.start.getType()) {
            case RuleFileLexer.NUMBER -> new Expression.Literal(at, number(tree.start));
            case RuleFileLexer.STRING -> new Expression.Text(at, Names.unquoted(tree.start));
            case RuleFileLexer.NAME ->
                new Expression.Aggregate(
                        at,
                        first,
                        tree.variable.getText(),
                        tree.closed != null,
                        tree.range() == null ? null : range(tree.range()),
                        optional(tree.skip),
                        optional(tree.filter),
                        optional(tree.body));
            default ->
                first.equals("(")
                        ? new Expression.Tuple(at, expressions(tree.parts))
                        : new Operation(at, first, expressions(tree.parts));
        };
    }
}
