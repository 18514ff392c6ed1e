package org.selfstab.compiler.internal.syntax;

import java.util.function.Supplier;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.Interval;
import org.selfstab.graph.InputException;

/** A stretch of a rule file. */
public final class Position {
    private final Token first;
    private final Token last;

    Position(Token first, Token last) {
        this.first = first;
        this.last = last;
    }

    static Position of(ParserRuleContext tree) {
        return new Position(tree.start, tree.stop);
    }

    Position through(Position end) {
        return new Position(first, end.last);
    }

    /** What is written there, on one line and without comments. */
    public String text() {
        return first.getInputStream()
                .getText(Interval.of(first.getStartIndex(), last.getStopIndex()))
                .replaceAll("#[^\n\"]*\n", " ")
                .replaceAll("\\s+", " ");
    }

    public InputException error(String message) {
        return new RuleFileException(this, message);
    }

    /** Gives this position to whatever the work refuses without one. */
    public <T> T call(Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException placed) {
            throw placed;
        } catch (IllegalArgumentException | ArithmeticException refused) {
            throw error(String.valueOf(refused.getMessage()));
        }
    }

    public void run(Runnable work) {
        call(() -> {
            work.run();
            return this;
        });
    }

    /** As {@code file:line:column}. */
    @Override
    public String toString() {
        return first.getInputStream().getSourceName() + ":" + first.getLine() + ":"
                + (first.getCharPositionInLine() + 1);
    }
}
