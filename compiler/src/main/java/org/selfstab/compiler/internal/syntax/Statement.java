package org.selfstab.compiler.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.selfstab.compiler.internal.syntax.RuleFileParser.ConditionalContext;
import org.selfstab.compiler.internal.syntax.RuleFileParser.PathContext;
import org.selfstab.compiler.internal.syntax.RuleFileParser.StatementContext;
import org.selfstab.compiler.internal.syntax.RuleFileParser.StatementsContext;

/** A statement as it is written. */
public sealed interface Statement {
    Position at();

    /** With several targets, the value is a tuple. */
    record Assignment(Position at, List<String> targets, Expression value) implements Statement {}

    record Call(Position at, String action, List<Expression> arguments) implements Statement {}

    record Conditional(Position at, Expression condition, List<Statement> then, List<Statement> otherwise)
            implements Statement {}

    static List<Statement> of(@Nullable StatementsContext tree) {
        List<Statement> statements = new ArrayList<>();
        for (StatementContext statement : tree == null ? List.<StatementContext>of() : tree.statement()) {
            statements.add(statement(statement));
        }
        return statements;
    }

    private static Statement statement(StatementContext tree) {
        if (tree.value != null) {
            List<String> targets =
                    tree.path().stream().map(PathContext::getText).toList();
            return new Assignment(Position.of(tree), targets, ExpressionBuilder.expression(tree.value));
        } else if (tree.action() != null) {
            List<Expression> arguments =
                    tree.arguments() == null ? List.of() : ExpressionBuilder.expressions(tree.arguments().parts);
            return new Call(Position.of(tree), tree.action().getText(), arguments);
        }
        return conditional(tree.conditional());
    }

    private static Statement conditional(ConditionalContext tree) {
        return new Conditional(
                Position.of(tree),
                ExpressionBuilder.expression(tree.expression()),
                of(tree.then.statements()),
                tree.conditional() != null
                        ? List.of(conditional(tree.conditional()))
                        : tree.otherwise != null ? of(tree.otherwise.statements()) : List.of());
    }
}
