package org.selfstab.compiler.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.selfstab.compiler.internal.syntax.RuleFileParser.NameContext;
import org.selfstab.compiler.internal.syntax.RuleFileParser.SymbolContext;
import org.selfstab.compiler.internal.syntax.RuleFileParser.TypeContext;

/** The type of a variable, as it is written. */
public sealed interface Type {
    enum Plain implements Type {
        BOOL,
        IDENTIFIER,
        /** From 64 bits on, it has a field for each 32 of them. */
        SPLIT_IDENTIFIER,
        NEIGHBOR,
        LOOSE_NEIGHBOR
    }

    record Enumeration(List<String> names, List<String> shownNames) implements Type {}

    record Members(List<String> names, List<Type> types) implements Type {}

    /** Numbers or booleans. The definition {@code namer} gives the text that users see for each value, or is {@code port}. */
    record Interval(
            Expression.Range values,
            Expression.@Nullable Range starts,
            @Nullable String namer) implements Type {}

    static Type of(TypeContext tree) {
        if (tree.values != null) {
            return new Interval(
                    ExpressionBuilder.range(tree.values),
                    tree.starts == null ? null : ExpressionBuilder.range(tree.starts),
                    tree.namer == null ? null : tree.namer.getText());
        } else if (!tree.type().isEmpty()) {
            return new Members(
                    Names.distinct(tree.name()),
                    tree.type().stream().map(Type::of).toList());
        } else if (!tree.symbol().isEmpty()) {
            List<NameContext> names = new ArrayList<>();
            List<String> shownNames = new ArrayList<>();
            for (SymbolContext symbol : tree.symbol()) {
                NameCheck.checkFree(symbol.name().getText(), Position.of(symbol));
                names.add(symbol.name());
                shownNames.add(Names.alias(symbol.alias(), symbol.name().getText()));
            }
            return new Enumeration(Names.distinct(names), shownNames);
        }
        return switch (tree.getText()) {
            case "bool" -> Plain.BOOL;
            case "identifier" -> Plain.IDENTIFIER;
            case "splitidentifier" -> Plain.SPLIT_IDENTIFIER;
            case "neighbor" -> Plain.NEIGHBOR;
            case "looseneighbor" -> Plain.LOOSE_NEIGHBOR;
            default ->
                throw Position.of(tree)
                        .error("a type is A..B, bool, {a, b}, neighbor, identifier or (a: type, b: type)");
        };
    }
}
