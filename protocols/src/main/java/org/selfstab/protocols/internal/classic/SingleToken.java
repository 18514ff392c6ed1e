package org.selfstab.protocols.internal.classic;

import java.util.function.Predicate;
import org.selfstab.protocol.Configuration;
import org.selfstab.protocol.Legitimacy;
import org.selfstab.protocol.Neighborhood;

/** Holds when exactly one node has a token. It follows two tokens as they move, and scans only when one is lost. */
final class SingleToken implements Legitimacy {
    private final Legitimacy noToken;
    private final Legitimacy noOtherToken;
    private int lastExamined;

    SingleToken(Configuration configuration, Predicate<Neighborhood> hasToken) {
        noToken = Legitimacy.everyNode(configuration.graph(), node -> {
            lastExamined = node;
            return !hasToken.test(configuration.around(node));
        });
        noOtherToken = Legitimacy.everyNode(
                configuration.graph(), node -> node == lastExamined || !hasToken.test(configuration.around(node)));
    }

    @Override
    public boolean holds(Hints hints) {
        // The first scan stops at a node that has a token, and the second looks for another.
        return !noToken.holds(hints) && noOtherToken.holds(hints);
    }
}
