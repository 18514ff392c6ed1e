package org.selfstab.trace.internal;

import static org.selfstab.trace.internal.LineTokenizer.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.Graph;
import org.selfstab.graph.InputException;
import org.selfstab.internal.UserText;
import org.selfstab.scheduler.Fairness;
import org.selfstab.trace.Claim;
import org.selfstab.trace.Claim.Kind;
import org.selfstab.trace.Loop;

/** Reads and writes what follows the keyword {@code claim}. */
public final class ClaimLine {
    private static final String INESCAPABLE = "inescapable";
    private static final Set<Kind> ABOUT_A_NODE = Set.of(Kind.OUT_OF_DOMAIN, Kind.STARVATION, Kind.FALSE_PROMISE);

    private ClaimLine() {}

    /** @param loopStart where the trace's loop begins, if it has one */
    static Claim read(LineTokenizer words, Graph graph, int loopStart) {
        String word = words.next("a claim");
        List<String> known = new ArrayList<>();
        for (Kind kind : Kind.values()) {
            boolean loops = kind == Kind.LIVELOCK || kind == Kind.STARVATION;
            for (Fairness fairness : loops ? List.of(Fairness.values()) : List.of(Fairness.UNFAIR)) {
                if (word(kind, fairness).equals(word)) {
                    int node =
                            ABOUT_A_NODE.contains(kind) ? GivenLines.node(graph, words.next("a node")) : Claim.NO_NODE;
                    String name = name(kind, words);
                    long count = kind == Kind.STABILIZED && name != null ? words.number("a number of " + name, 0) : 0;
                    return new Claim(
                            kind,
                            loops ? new Loop(loopStart, fairness, words.skip(INESCAPABLE)) : null,
                            node,
                            name,
                            count);
                }
                known.add(word(kind, fairness));
            }
        }
        throw new InputException("there is no claim " + UserText.quote(word) + "; the claims are " + known);
    }

    private static @Nullable String name(Kind kind, LineTokenizer words) {
        return switch (kind) {
            case STABILIZED -> words.skip("rounds") ? "rounds" : words.skip("moves") ? "moves" : null;
            case STARVATION -> words.next("the name of a recurrence");
            case BROKEN_INVARIANT -> words.next("the name of an invariant");
            case HALT -> words.hasNext() ? words.next("the name of a recurrence") : null;
            default -> null;
        };
    }

    static String text(Claim claim, Graph graph) {
        return word(claim)
                + (claim.node() == Claim.NO_NODE ? "" : " " + quote(graph.label(claim.node())))
                + (claim.name() == null ? "" : " " + quote(claim.name()))
                + (claim.isCounted() ? " " + claim.count() : "")
                + (claim.loop() != null && claim.loop().inescapable() ? " " + INESCAPABLE : "");
    }

    /** The first word of the claim. */
    public static String word(Claim claim) {
        return word(
                claim.kind(),
                claim.loop() == null ? Fairness.UNFAIR : claim.loop().fairness());
    }

    private static String word(Kind kind, Fairness fairness) {
        return (fairness == Fairness.UNFAIR ? "" : fairness + "ly-fair-") + kind;
    }
}
