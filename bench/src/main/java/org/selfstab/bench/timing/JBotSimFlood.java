package org.selfstab.bench.timing;

import io.jbotsim.core.DefaultMessageEngine;
import io.jbotsim.core.Link;
import io.jbotsim.core.Message;
import io.jbotsim.core.Node;
import io.jbotsim.core.Topology;
import java.util.Arrays;
import java.util.List;
import org.selfstab.bench.timing.Flooding.Candidate;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Identifiers;

/**
 * Synchronous max-flood from the clean start on JBotSim, spared all that a static graph does not need. Nodes cache their
 * neighbours and send only on change, links are wired and never checked again, and rounds run back to back on this thread.
 */
final class JBotSimFlood {
    private final Topology topology = new Topology();
    private final Flooder[] nodes;
    private long moves;

    private JBotSimFlood(Graph graph, Identifiers ids) {
        topology.disableWireless();
        topology.setMessageEngine(new DefaultMessageEngine(topology) {
            @Override
            protected boolean isMessageStillRelevant(Message message) {
                return true;
            }
        });
        // Adding a node compares it with every other. One mode puts that off, and the other never catches up on it.
        topology.setRefreshMode(Topology.RefreshMode.CLOCKBASED);
        nodes = new Flooder[graph.nodeCount()];
        for (int node = 0; node < nodes.length; node++) {
            nodes[node] = new Flooder(ids.word(node, 0), graph.degree(node));
            topology.addNode(0, 0, nodes[node]);
        }
        topology.setRefreshMode(Topology.RefreshMode.EVENTBASED);
        for (int node = 0; node < nodes.length; node++) {
            for (int port = 0; port < graph.degree(node); port++) {
                int neighbor = graph.neighbor(node, port);
                nodes[node].neighbors[port] = nodes[neighbor];
                if (node < neighbor) {
                    topology.addLink(new Link(nodes[node], nodes[neighbor]), true);
                }
            }
        }
    }

    static Flooding flood(Graph graph, Identifiers ids) {
        return new JBotSimFlood(graph, ids).run();
    }

    private Flooding run() {
        long started = System.nanoTime();
        for (Flooder node : nodes) {
            node.announce();
        }
        long steps = 0;
        while (roundMoves()) {
            steps++;
        }
        double seconds = (System.nanoTime() - started) / 1e9;
        List<Candidate> candidates = Arrays.stream(nodes)
                .map(node -> new Candidate(node.best, node.distance))
                .toList();
        return new Flooding(steps, moves, candidates, seconds);
    }

    /** Does what JBotSim's clock does on each tick, without its thread or its delay. */
    private boolean roundMoves() {
        long before = moves;
        topology.getScheduler().onClock(topology, List.of());
        return moves > before;
    }

    private final class Flooder extends Node {
        final Node[] neighbors;
        long best;
        long distance;
        private boolean changed;

        Flooder(long id, int degree) {
            best = id;
            neighbors = new Node[degree];
        }

        /** From the clean start candidates only improve, so a node need not remember its neighbours'. */
        @Override
        public void onMessage(Message message) {
            Candidate heard = (Candidate) message.getContent();
            if (heard.best() > best || (heard.best() == best && heard.distance() + 1 < distance)) {
                best = heard.best();
                distance = heard.distance() + 1;
                changed = true;
            }
        }

        @Override
        public void onClock() {
            if (changed) {
                changed = false;
                moves++;
                announce();
            }
        }

        void announce() {
            Message message = new Message(new Candidate(best, distance));
            for (Node neighbor : neighbors) {
                send(neighbor, message);
            }
        }
    }
}
