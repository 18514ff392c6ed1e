package org.selfstab.graph.internal.read;

import java.io.IOException;
import org.selfstab.internal.io.LineReader;

/** The tokens of DOT. {@code --} and {@code ->} are punctuation, and HTML is a string. */
final class DotTokenizer extends Tokenizer {
    DotTokenizer(LineReader lines) {
        super(lines);
    }

    @Override
    Kind scan(int first) throws IOException {
        int second = ahead(1);
        if (first == '/' && (second == '/' || second == '*')) {
            position = second == '/' ? limit : endOfComment();
            return Kind.COMMENT;
        }
        if (first == '"' || first == '<') {
            position++;
            position = first == '"' ? endOfQuoted() : endOfHtml();
            return Kind.STRING;
        }
        keep();
        if (isWordByte(first) || (first == '-' && (second == '.' || Character.isDigit(second)))) {
            while (isWordByte(ahead(0))) {
                keep();
            }
            return Kind.WORD;
        }
        if (first == '-' && (second == '-' || second == '>')) {
            keep();
        }
        return Kind.PUNCTUATION;
    }

    private int endOfComment() throws IOException {
        position += 2;
        while (peekWithin("comment") != '*' || ahead(1) != '/') {
            position++;
        }
        return position + 2;
    }

    private int endOfQuoted() throws IOException {
        for (int c = peekWithin("string"); c != '"'; c = peekWithin("string")) {
            if (c == '\\' && position + 1 == lines.end()) {
                position = limit;
            } else {
                position += c == '\\' && (ahead(1) == '"' || ahead(1) == '\\') ? 1 : 0;
                keep();
            }
        }
        return position + 1;
    }

    private int endOfHtml() throws IOException {
        for (int depth = 1; ; keep()) {
            int c = peekWithin("HTML string");
            depth += c == '<' ? 1 : c == '>' ? -1 : 0;
            if (depth == 0) {
                return position + 1;
            }
        }
    }

    private static boolean isWordByte(int c) {
        return c == '_' || c == '.' || c >= 0x80 || Character.isLetterOrDigit(c);
    }

    boolean atKeyword(String keyword) {
        return kind == Kind.WORD && text.equalsIgnoreCase(keyword);
    }

    boolean acceptKeyword(String keyword) throws IOException {
        return atKeyword(keyword) && !advance().isEmpty();
    }

    /** Reads a word, or strings that are joined by {@code +}. */
    String name() throws IOException {
        if (!atName()) {
            throw expected("a name");
        }
        boolean quoted = kind == Kind.STRING;
        StringBuilder name = new StringBuilder(advance());
        while (quoted && accept("+")) {
            if (kind != Kind.STRING) {
                throw expected("a quoted string after '+'");
            }
            name.append(advance());
        }
        return name.toString();
    }
}
