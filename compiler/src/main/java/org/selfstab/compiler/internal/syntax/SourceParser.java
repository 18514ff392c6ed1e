package org.selfstab.compiler.internal.syntax;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.NoViableAltException;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.selfstab.compiler.internal.syntax.RuleFileParser.DeclarationContext;
import org.selfstab.graph.InputException;

/** Parses one text, and words its first mistake. */
public final class SourceParser {
    /** In rules of the grammar, of which a pair of parentheses takes four. */
    private static final int MAX_DEPTH = 400;

    private static final int MAX_SHOWN_TOKENS = 4;

    /** For what people type out of habit, or paste from a paper. */
    private static final Map<String, String> ADVICE = Map.ofEntries(
            Map.entry("=", "write == to compare, and := to assign"),
            Map.entry("!", "write not, or !="),
            Map.entry("&", "write and"),
            Map.entry("|", "write or"),
            Map.entry("/", "a comment begins with #"),
            Map.entry("*", "a comment begins with #, and a power of two is 1 << x"),
            Map.entry(",", "statements are separated by ;, and a tuple needs parentheses"),
            Map.entry("not", "not stands before a whole condition, as in not x in {a, b}"),
            Map.entry("\uffff", "save the file as UTF-8"),
            Map.entry("\"", "a text must end on its line, and be saved as UTF-8"),
            Map.entry("“", "write straight quotation marks"),
            Map.entry("−", "write -"),
            Map.entry("→", "write ->"),
            Map.entry("←", "write :="),
            Map.entry("≠", "write !="),
            Map.entry("≤", "write <="),
            Map.entry("≥", "write >="),
            Map.entry("∧", "write and"),
            Map.entry("∨", "write or"),
            Map.entry("¬", "write not"),
            Map.entry("\ufffd", "save the file as UTF-8"),
            Map.entry("\0", "save the file as UTF-8"));

    private SourceParser() {}

    static List<DeclarationContext> declarations(String name, String text) {
        return parse(name, text, RuleFileParser::file).declaration();
    }

    public static Expression expression(String name, String text) {
        return ExpressionBuilder.expression(
                parse(name, text, RuleFileParser::loneExpression).expression());
    }

    private static <T> T parse(String name, String text, Function<RuleFileParser, T> rule) {
        RuleFileLexer lexer = new RuleFileLexer(
                CharStreams.fromString(text.replace("\r\n", "\n").replace('\r', '\n'), name));
        RuleFileParser parser = new RuleFileParser(new CommonTokenStream(lexer)) {
            @Override
            public void enterRule(ParserRuleContext context, int state, int index) {
                super.enterRule(context, state, index);
                if (context.depth() > MAX_DEPTH) {
                    throw new Position(context.start, context.start).error("this is nested too deeply");
                }
            }
        };
        parser.removeErrorListeners();
        parser.setErrorHandler(new BailErrorStrategy());
        parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
        try {
            return rule.apply(parser);
        } catch (ParseCancellationException failure) {
            throw mistake(parser, (RecognitionException) Objects.requireNonNull(failure.getCause()));
        }
    }

    private static InputException mistake(RuleFileParser parser, RecognitionException failure) {
        Token token = failure.getOffendingToken();
        String found = token.getType() == Token.EOF ? "the end of the file" : "'" + token.getText() + "'";
        boolean lookedAhead = failure instanceof NoViableAltException ahead && ahead.getStartToken() != token;
        String problem = token.getType() == RuleFileLexer.UNKNOWN
                ? String.format(
                        "the character U+%04X means nothing here",
                        token.getText().codePointAt(0))
                : lookedAhead
                        ? "did not expect " + found
                        : "expected " + expected(parser, failure) + ", but found " + found;
        String advice = ADVICE.get(token.getText());
        return new Position(token, token).error(advice == null ? problem : problem + "; " + advice);
    }

    private static String expected(RuleFileParser parser, RecognitionException failure) {
        List<String> tokens = failure.getExpectedTokens().toList().stream()
                .map(parser.getVocabulary()::getDisplayName)
                .toList();
        if (tokens.contains("'def'") || tokens.equals(List.of("EOF"))) {
            return "an operator or a declaration";
        }
        if (tokens.contains("NAME")) {
            return tokens.contains("NUMBER") ? "a value" : tokens.contains("'if'") ? "a statement" : "a name";
        }
        return tokens.stream()
                .limit(MAX_SHOWN_TOKENS)
                .map(token ->
                        token.equals("STRING") ? "a text in quotation marks" : token.replace("NUMBER", "a number"))
                .collect(joining(" or "));
    }
}
