package org.selfstab.check;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.selfstab.check.Survey.IdOrders;
import org.selfstab.check.Survey.Ports;
import org.selfstab.check.internal.model.Symmetries;
import org.selfstab.graph.Attributes;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Identifiers;
import org.selfstab.protocol.Given;
import org.selfstab.protocol.Program;
import org.selfstab.protocol.internal.Ring;
import org.selfstab.protocol.internal.Roots;

/**
 * The instances of one graph, once up to isomorphism.
 *
 * <p>An instance is a series of choices: who has the least identifier, who the next, and so on, then the root, then the
 * ports. A choice is skipped if a symmetry keeps all the choices before it, and turns it into an earlier one.
 */
final class InstanceEnumerator {

    /** Told of each instance, which the thread that checks it can build. */
    interface Visitor {
        void visit(Supplier<SurveyInstance> instance);

        /** Called in between, as a long series of choices may all be skipped. */
        void skipped();
    }

    private final SurveyInstance given;
    private final Graph graph;
    private final int nodes;
    private final IdOrders ids;
    private final Ports ports;

    /** Empty if the root does not vary. */
    private final List<Integer> roots;

    private final List<int[]> symmetries;

    /** @param symmetricStarts whether renumbering the nodes leaves the check's starts as they are */
    InstanceEnumerator(
            SurveyInstance given, Program program, Survey survey, List<Integer> roots, boolean symmetricStarts) {
        this.given = given;
        this.ids = survey.idOrders;
        this.ports = survey.ports;
        this.roots = roots;
        this.nodes = given.graph().nodeCount();
        this.graph = ports == Ports.BY_IDENTIFIER
                ? withPorts(given.graph(), PortOrders.sorted(given.graph(), given.identifiers()::compare))
                : given.graph();
        // Fixed identifiers tell all nodes apart. So may input fields, which a program can fill by the nodes' numbers.
        boolean rigid = ids == IdOrders.GIVEN || !program.inputs().isEmpty() || !symmetricStarts;
        this.symmetries = rigid ? List.of(IntStream.range(0, nodes).toArray()) : symmetries(program.givens());
    }

    private List<int[]> symmetries(List<Given> read) {
        Attributes data = graph.attributes();
        BitSet fixed = read.contains(Given.ROOT) ? fixedRoots() : new BitSet();
        List<String> inputs = read.stream()
                .flatMap(given -> given.inputName().stream())
                .filter(data.inputNames()::contains)
                .toList();
        Ring ring = read.contains(Given.RING) ? new Ring(graph) : null;
        boolean portsFixed = ports != Ports.ALL && !portsFollowIdentifiers();
        return Symmetries.of(
                graph,
                node -> List.of(
                        fixed.get(node),
                        roots.contains(node),
                        inputs.stream().map(name -> data.input(name, node)).toList()),
                (node, port) -> List.of(
                        portsFixed ? port : 0,
                        read.contains(Given.WEIGHTS) ? data.weight(node, port) : 0,
                        read.contains(Given.DIRECTIONS) && data.isOutgoing(node, port),
                        ring != null && ring.predecessorPort(node) == port));
    }

    /** While the root of one component varies, the others have their first nodes. */
    private BitSet fixedRoots() {
        if (roots.isEmpty()) {
            return Roots.of(graph);
        }
        return graph.components().count() == 1 ? new BitSet() : Roots.of(graph.withRoot(0));
    }

    private boolean portsFollowIdentifiers() {
        return ports == Ports.BY_IDENTIFIER && ids == IdOrders.ALL;
    }

    /** By Burnside's lemma, the mean number of instances that a symmetry keeps. */
    BigInteger count() {
        BigInteger kept = ids == IdOrders.ALL
                ? IntStream.rangeClosed(1, nodes)
                        .mapToObj(BigInteger::valueOf)
                        .reduce(keptBy(IntStream.range(0, nodes).toArray()), BigInteger::multiply)
                : symmetries.stream().map(this::keptBy).reduce(BigInteger.ZERO, BigInteger::add);
        return kept.divide(BigInteger.valueOf(symmetries.size()));
    }

    /** The choices of root and ports that a symmetry keeps. Only the identity keeps an order of identifiers. */
    private BigInteger keptBy(int[] symmetry) {
        long kept = roots.isEmpty()
                ? 1
                : roots.stream().filter(root -> symmetry[root] == root).count();
        return BigInteger.valueOf(kept)
                .multiply(ports == Ports.ALL ? PortOrders.keptBy(symmetry, graph) : BigInteger.ONE);
    }

    void forEach(Visitor visitor) {
        if (ids == IdOrders.ALL) {
            int[] ranks = new int[nodes];
            Arrays.fill(ranks, -1);
            chooseIdentifiers(ranks, 0, symmetries, visitor);
        } else {
            chooseRoot(null, symmetries, visitor);
        }
    }

    private void chooseIdentifiers(int[] ranks, int next, List<int[]> group, Visitor visitor) {
        if (next == nodes) {
            chooseRoot(ranks.clone(), group, visitor);
        }
        for (int node = 0; node < nodes; node++) {
            if (ranks[node] < 0 && isFirstOfItsKind(node, group)) {
                ranks[node] = next;
                chooseIdentifiers(ranks, next + 1, keeping(node, group), visitor);
                ranks[node] = -1;
            }
        }
    }

    private void chooseRoot(int @Nullable [] ranks, List<int[]> group, Visitor visitor) {
        if (roots.isEmpty()) {
            choosePorts(ranks, graph, group, visitor);
        }
        for (int root : roots) {
            if (isFirstOfItsKind(root, group)) {
                choosePorts(ranks, graph.withRoot(root), keeping(root, group), visitor);
            }
        }
    }

    private void choosePorts(int @Nullable [] ranks, Graph rooted, List<int[]> group, Visitor visitor) {
        if (ports != Ports.ALL) {
            visitor.visit(() -> instance(
                    ranks != null && portsFollowIdentifiers()
                            ? withPorts(rooted, PortOrders.sorted(graph, Comparator.comparingInt(node -> ranks[node])))
                            : rooted,
                    ranks));
            return;
        }
        PortOrders orders = new PortOrders(graph);
        do {
            if (group.stream().anyMatch(orders::repeatsUnder)) {
                visitor.skipped();
            } else {
                int[][] rows = orders.current();
                visitor.visit(() -> instance(withPorts(rooted, rows), ranks));
            }
        } while (orders.advance());
    }

    private static boolean isFirstOfItsKind(int node, List<int[]> group) {
        return group.stream().allMatch(symmetry -> symmetry[node] >= node);
    }

    private static List<int[]> keeping(int node, List<int[]> group) {
        return group.stream().filter(symmetry -> symmetry[node] == node).toList();
    }

    private static Graph withPorts(Graph graph, int[][] rows) {
        return graph.withPorts((node, port) -> rows[node][port]);
    }

    private SurveyInstance instance(Graph network, int @Nullable [] ranks) {
        return new SurveyInstance(given.graphIndex(), network, ranks == null ? given.identifiers() : dealt(ranks));
    }

    private Identifiers dealt(int[] ranks) {
        List<BigInteger> ascending = IntStream.range(0, nodes)
                .mapToObj(given.identifiers()::get)
                .sorted()
                .toList();
        return Identifiers.of(Arrays.stream(ranks).mapToObj(ascending::get).toArray(BigInteger[]::new));
    }
}
