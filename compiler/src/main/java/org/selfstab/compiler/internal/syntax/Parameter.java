package org.selfstab.compiler.internal.syntax;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.selfstab.compiler.internal.syntax.RuleFileParser.DeclarationContext;
import org.selfstab.compiler.internal.syntax.RuleFileParser.ParameterTypeContext;
import org.selfstab.graph.InputException;

/** The values that users may give a {@code param}, as text. A default that is a formula goes by the word {@code auto}. */
public final class Parameter {
    public static final String AUTO = "auto";
    public static final String NODES = "n";
    private static final List<String> TRUTHS = List.of("false", "true");

    /** The end of a range that names none. A few times as much still fits a field. */
    private static final long OPEN_END = 999_999_999_999_999_999L;

    /** Its name on the command line. */
    public final String option;

    /** The words that its type lists. */
    public final List<String> words;

    /** If there are any, it takes a subset of these numbers. */
    public final List<String> members;

    /** Whether it takes a node's label. */
    public final boolean isLabel;

    public final String byDefault;

    /** The numbers that it takes, which may be none. */
    public final long least;

    private final long most;

    Parameter(DeclarationContext declaration, String option) {
        ParameterTypeContext type = declaration.parameterType();
        List<Long> numbers = type == null
                ? List.of(-Long.MAX_VALUE, Long.MAX_VALUE)
                : type.NUMBER().stream()
                        .map(number -> ExpressionBuilder.number(number.getSymbol()))
                        .toList();
        boolean isSubset = type != null && type.subset != null;
        boolean hasRange = !isSubset && !numbers.isEmpty();
        this.option = option;
        this.least = hasRange ? numbers.get(0) : 1;
        this.most = !hasRange ? 0 : numbers.size() > 1 ? numbers.get(1) : OPEN_END;
        this.members =
                isSubset ? numbers.stream().distinct().map(String::valueOf).toList() : List.of();
        this.words = isSubset ? List.of("none") : type == null ? List.of() : Names.distinct(type.name());
        this.isLabel = type != null && type.NAME() != null;
        String text = Position.of(declaration.value).text();
        if (isLabel && !(type.getText().equals("label") && text.equals("none"))) {
            throw Position.of(declaration)
                    .error(
                            "a parameter's type is A..B, A.., {a, b} or subset {1, 2}, or else it is written 'label = none'");
        }
        this.byDefault = ExpressionBuilder.expression(declaration.value) instanceof Expression.Literal literal
                ? Long.toString(literal.value())
                : text.equals(NODES) || TRUTHS.contains(text) || words.contains(text) ? text : AUTO;
    }

    /** All that it takes besides numbers. */
    public List<String> allWords() {
        List<String> all = new ArrayList<>(TRUTHS.contains(byDefault) ? TRUTHS : words);
        if (byDefault.equals(AUTO) || all.isEmpty()) {
            all.add(byDefault.equals(AUTO) ? AUTO : NODES);
        }
        return all;
    }

    /** Returns the one spelling of a value, and throws an {@link InputException} if it is not allowed. */
    public String checked(String value) {
        List<String> allowed = allWords();
        if (isLabel || allowed.contains(value)) {
            return value;
        } else if (!members.isEmpty()) {
            if (!members.containsAll(List.of(value.split(",", -1)))) {
                throw new InputException(
                        option + " must be none or any of " + String.join(",", members) + ", not '" + value + "'");
            }
            return String.join(",", subset(value));
        } else if (least <= most && !allowed.containsAll(TRUTHS)) {
            BigInteger number = value.matches("-?[0-9]{1,30}") ? new BigInteger(value) : null;
            if (number != null
                    && number.bitLength() < Long.SIZE
                    && number.longValue() >= least
                    && number.longValue() <= most) {
                return number.toString();
            }
            allowed.add(least < 0 ? "a number" : "a number from " + least + " to " + most);
        }
        String last = allowed.remove(allowed.size() - 1);
        throw new InputException(option + " must be " + (allowed.isEmpty() ? "" : String.join(", ", allowed) + " or ")
                + last + ", not '" + value + "'");
    }

    /** The members that a value lists, in the order of the declaration. */
    public List<String> subset(String value) {
        return members.stream().filter(List.of(value.split(",", -1))::contains).toList();
    }
}
