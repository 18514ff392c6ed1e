package org.selfstab.compiler.internal.syntax;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.selfstab.compiler.internal.syntax.RuleFileParser.DeclarationContext;

/**
 * A declaration in its place among the included files, so the same text, included twice, makes two. It has the parts that its
 * keyword calls for, and the rest are empty.
 */
public final class Declaration {
    /** Of a {@code when}. The last may have no condition. */
    public record Branch(@Nullable Expression condition, List<Declaration> body) {}

    public final Position at;
    public final Scope scope;

    /** The main file, and each include from there to its own. */
    public final List<String> files;

    public final String keyword;

    /** As it is written, without the prefix. */
    public final String name;

    /** The name that users see, which {@code as} may give. */
    public final String shownName;

    /** A description, a message, or the path of an included file. */
    public final String text;

    public final List<String> parameters;

    /** The fields or rules that it lists. */
    public final List<String> names = new ArrayList<>();

    /** A definition's body, a rule's guard, a parameter's default, or a clause's expression. */
    public final @Nullable Expression value;

    public final @Nullable Expression filter;
    public final List<Statement> body;
    public final List<Branch> branches = new ArrayList<>();

    /** Null unless it is a {@code var}. */
    public final @Nullable Type type;

    /** Null unless it is a {@code param}. */
    public final @Nullable Parameter parameter;

    Declaration(DeclarationContext tree, Scope scope, List<String> files) {
        this.at = Position.of(tree);
        this.scope = scope;
        this.files = files;
        this.keyword = tree.keyword.getText();
        this.name = name(tree);
        this.shownName = Names.alias(tree.alias(), name);
        this.text = tree.message == null ? "" : Names.unquoted(tree.message);
        this.parameters = tree.parameters() == null
                ? List.of()
                : Names.distinct(tree.parameters().name());
        tree.listed.forEach(path -> names.add(path.getText()));
        this.type = is("var") ? Type.of(tree.type()) : null;
        this.value = ExpressionBuilder.optional(tree.value);
        this.filter = ExpressionBuilder.optional(tree.filter);
        this.body = Statement.of(
                tree.block() == null ? tree.statements() : tree.block().statements());
        this.parameter = is("param") ? new Parameter(tree, scope.prefix() + shownName) : null;
    }

    private static String name(DeclarationContext tree) {
        if (tree.word() != null) {
            return Names.word(tree.word());
        } else if (tree.title() != null) {
            return Names.nonBlank(tree.title().getText().replace("\"", ""), tree.title());
        }
        return tree.field != null ? tree.field.getText() : tree.target != null ? tree.target.getText() : "";
    }

    public boolean is(String wanted) {
        return keyword.equals(wanted);
    }

    /** Whether it is a {@code def} or a {@code const}. */
    public boolean isDefinition() {
        return is("def") || is("const");
    }

    boolean isReplaceable() {
        return isDefinition() || is("action") || is("rule");
    }

    public String fullName() {
        return scope.prefix() + name;
    }

    /** For a keyword that always has one. */
    public Expression value() {
        return requireNonNull(value);
    }
}
