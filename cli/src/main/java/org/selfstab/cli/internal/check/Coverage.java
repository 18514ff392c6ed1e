package org.selfstab.cli.internal.check;

import org.selfstab.check.Survey.IdOrders;
import org.selfstab.check.Survey.Ports;
import org.selfstab.check.SurveyInstance;
import org.selfstab.cli.internal.options.GraphOptions;
import org.selfstab.cli.internal.options.ProtocolOptions;

/**
 * The instances that a command line asks for.
 *
 * @param family whether GRAPH stands for a set of graphs, even a set of one
 */
record Coverage(String source, boolean family, IdOrders ids, Ports ports, boolean everyRoot) {
    private static final String CONNECTED = "connected:[0-9]+";

    static Coverage of(GraphOptions graph, int graphs, ProtocolOptions protocol) {
        boolean family = graphs > 1 || graph.source().matches(CONNECTED);
        IdOrders ids = switch (protocol.ids()) {
            case GraphOptions.ALL -> IdOrders.ALL;
            case "any" -> IdOrders.ANY;
            default -> IdOrders.GIVEN;
        };
        Ports ports = graph.ports()
                .map(order -> order.equals(GraphOptions.ALL) ? Ports.ALL : Ports.GIVEN)
                .orElse(ids == IdOrders.ALL ? Ports.BY_IDENTIFIER : Ports.GIVEN);
        return new Coverage(
                graph.source(),
                family,
                ids,
                ports,
                graph.root().map(GraphOptions.ALL::equals).orElse(family));
    }

    boolean isMany() {
        return family || everyRoot || ids == IdOrders.ALL || ports == Ports.ALL;
    }

    /** How to ask for an instance's graph alone. */
    String graphName(SurveyInstance instance) {
        return !family
                ? source
                : source + (source.matches(CONNECTED) ? ":" : " --member ") + (instance.graphIndex() + 1);
    }

    String describeOrders() {
        String identifiers = switch (ids) {
            case GIVEN -> "one order of identifiers";
            case ALL -> "every order of identifiers";
            case ANY -> "identifiers taken to be unread";
        };
        return identifiers
                + switch (ports) {
                    case GIVEN -> ", one order of ports";
                    case BY_IDENTIFIER -> ", ports in that order";
                    case ALL -> ", every order of ports";
                };
    }
}
