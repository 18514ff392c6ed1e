package org.selfstab.pages.internal.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.selfstab.graph.Graph;

/** The roots, the frozen nodes and the colour conflicts of one network. A change to the network calls for a new one. */
final class NodeCounts {
    final NodeRoles roles;
    final Graph graph;

    /** By the fact that each counts, for those that apply to the protocol. */
    private final Map<String, Supplier<NodeCounter>> tallies = new LinkedHashMap<>();

    private final List<IntConsumer> watchers = new ArrayList<>();

    NodeCounts(RecordedState subject) {
        roles = new NodeRoles(subject.program(), subject.configuration().get());
        graph = roles.configuration.graph();
        if (roles.rootsCanChange()) {
            follow("root", roles::isRoot);
        }
        if (roles.frozen != null) {
            follow("frozen", roles::isFrozen);
        }
        if (roles.color != null) {
            Conflicts conflicts = new Conflicts(roles.configuration, roles.color, roles.distanceTwo);
            watchers.add(conflicts::update);
            tallies.put("conflict", conflicts::tally);
        }
        rereadAll();
    }

    private void follow(String fact, IntPredicate test) {
        NodeCounter tally = new NodeCounter(graph.nodeCount(), test);
        watchers.add(tally::update);
        tallies.put(fact, () -> tally);
    }

    /** Notes that the node's register may have changed. */
    void reread(int node) {
        for (IntConsumer watcher : watchers) {
            watcher.accept(node);
        }
    }

    void rereadAll() {
        IntStream.range(0, graph.nodeCount()).forEach(this::reread);
    }

    Set<String> facts() {
        return tallies.keySet();
    }

    int count(String fact) {
        return Objects.requireNonNull(tallies.get(fact)).get().count();
    }

    boolean isInConflict(int node) {
        Supplier<NodeCounter> conflicts = tallies.get("conflict");
        return conflicts != null && conflicts.get().contains(node);
    }
}
