package org.selfstab.compiler.internal.syntax;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.selfstab.compiler.internal.syntax.RuleFileParser.AliasContext;
import org.selfstab.compiler.internal.syntax.RuleFileParser.NameContext;
import org.selfstab.compiler.internal.syntax.RuleFileParser.WordContext;

/** Reads names from a parse tree, and refuses those that the grammar cannot. */
final class Names {
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}_-]*");

    private Names() {}

    static String unquoted(Token string) {
        return string.getText().substring(1, string.getText().length() - 1);
    }

    /** A lone keyword on a later line begins the next declaration, and shows that the word was left out. */
    static String word(WordContext tree) {
        boolean isOnItsLine = tree.start.getLine() == tree.getParent().start.getLine();
        if (!WORD.matcher(tree.getText()).matches()
                || (!isOnItsLine && tree.getChildCount() == 1 && tree.start.getType() != RuleFileLexer.NAME)) {
            throw Position.of(tree)
                    .error("expected a name of letters, digits and hyphens, but found '" + tree.getText() + "'");
        }
        return tree.getText();
    }

    static String alias(@Nullable AliasContext tree, String otherwise) {
        return tree == null ? otherwise : nonBlank(unquoted(tree.stop), tree);
    }

    static String nonBlank(String name, ParserRuleContext tree) {
        if (name.isBlank()) {
            throw Position.of(tree).error("a name cannot be blank");
        }
        return name;
    }

    static List<String> distinct(List<NameContext> trees) {
        Set<String> names = new LinkedHashSet<>();
        for (NameContext name : trees) {
            if (!names.add(name.getText())) {
                throw Position.of(name).error(name.getText() + " is listed twice");
            }
        }
        return List.copyOf(names);
    }
}
