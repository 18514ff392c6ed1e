package org.selfstab.prove.internal;

import static org.selfstab.prove.internal.sat.Circuit.FALSE;
import static org.selfstab.prove.internal.sat.Circuit.TRUE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.selfstab.check.internal.model.Symmetries;
import org.selfstab.compiler.internal.Compilation;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.Identifiers;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.Given;
import org.selfstab.protocol.internal.Ring;
import org.selfstab.prove.internal.sat.Assignment;
import org.selfstab.prove.internal.sat.Ordering;
import org.selfstab.prove.internal.sat.Word;
import org.selfstab.prove.internal.sat.WordCircuit;

/** All the networks on some instances' graphs: the solver chooses the graph, identifiers, ports, labels, root, weights and inputs. */
final class SymbolicNetwork {
    /** The first of the instances, which differ only in their graphs. */
    final ProofInstance instance;

    final Compilation compilation;
    final int nodes;
    final WordCircuit circuit = new WordCircuit();
    final SymbolicGraph graph;
    final NodeValues nodeValues;
    final SymbolicIdentifiers identifiers;

    /** The order of the nodes' labels, which settles the ties of {@code greatest}. */
    final Ordering labels;

    private final Word rootIndex;
    private final List<Word> weights;
    private final Map<String, List<Word>> inputs = new LinkedHashMap<>();

    /** Empty unless the protocol runs on rings. The other way round is the same ring, mirrored. */
    private final int[] predecessors;

    /** Whether the graph names its root. If not, that is the node with the least label. */
    private int marksRoot = FALSE;

    SymbolicNetwork(List<ProofInstance> family) {
        this.instance = family.get(0);
        this.compilation = instance.compilation();
        this.graph = new SymbolicGraph(family.stream().map(ProofInstance::graph).toList(), circuit);
        this.nodes = graph.nodes;
        this.nodeValues = new NodeValues(graph, circuit);
        this.identifiers =
                new SymbolicIdentifiers(circuit, nodes, instance.bounds().idBits());
        this.labels = new Ordering(circuit, nodes, graph.forEachNode(node -> node));
        this.rootIndex = circuit.input(BigInteger.valueOf(instance.roots().size() - 1L));
        this.predecessors = instance.reads(Given.RING) ? predecessors(instance.graph()) : new int[0];
        this.weights = numbers(
                nodes * nodes,
                arc -> arc / nodes < arc % nodes ? graph.edge(arc / nodes, arc % nodes) : FALSE,
                instance.bounds().maxWeight());
        for (Given given : instance.program().givens()) {
            given.inputName()
                    .ifPresent(name -> inputs.put(
                            name, numbers(nodes, node -> TRUE, instance.bounds().maxInput(name))));
        }
    }

    private static int[] predecessors(Graph graph) {
        Ring ring = new Ring(graph);
        return IntStream.range(0, graph.nodeCount())
                .map(node -> graph.neighbor(node, ring.predecessorPort(node)))
                .toArray();
    }

    /** Those that do not exist are 0. One of the others is the greatest, since that sizes the registers. */
    private List<Word> numbers(int count, IntUnaryOperator exists, long greatest) {
        List<Word> numbers = IntStream.range(0, count)
                .mapToObj(i ->
                        circuit.choose(exists.applyAsInt(i), circuit.input(BigInteger.valueOf(greatest)), Word.ZERO))
                .toList();
        int hasGreatest = circuit.any(count, i -> circuit.equal(numbers.get(i), Word.constant(greatest)));
        circuit.require(circuit.or(-circuit.any(count, exists), hasGreatest));
        return numbers;
    }

    /** Keeps one of each set of networks that the symmetries of this graph turn into each other. */
    void breakSymmetries(Graph one) {
        int isChosen = graph.satisfies(one::equals);
        Symmetries.ArcMarks leadsBack =
                (node, port) -> predecessors.length > 0 && predecessors[node] == one.neighbor(node, port);
        for (int[] symmetry : Symmetries.of(one, instance.roots()::contains, leadsBack)) {
            IntStream.range(0, nodes)
                    .filter(node -> symmetry[node] != node)
                    .findFirst()
                    .ifPresent(moved -> circuit.require(circuit.or(
                            -isChosen, circuit.less(identifiers.id(symmetry[moved]), identifiers.id(moved)))));
        }
    }

    int isRoot(int node) {
        int index = instance.roots().indexOf(node);
        return index < 0 ? FALSE : circuit.equal(rootIndex, Word.constant(index));
    }

    /** As a place. */
    Word markedRoot() {
        if (marksRoot == FALSE) {
            marksRoot = circuit.input();
            circuit.require(circuit.or(
                    marksRoot, circuit.any(nodes, node -> circuit.and(isRoot(node), hasNumber(node, 0)))));
        }
        return nodeValues.naming(NodeValues.OBSERVER, graph.forEachNode(node -> circuit.and(marksRoot, isRoot(node))));
    }

    /** As a place. The labels are the numbers from 0. */
    Word labelled(String label) {
        int number = instance.graph().indexOf(label);
        return nodeValues.naming(NodeValues.OBSERVER, graph.forEachNode(node -> hasNumber(node, number)));
    }

    private int hasNumber(int node, int number) {
        return circuit.equal(circuit.count(nodes, other -> labels.precedes(other, node)), Word.constant(number));
    }

    Word predecessor(int node) {
        if (predecessors.length == 0) {
            throw new InputException("the assumption goes round a ring, but the protocol is not for rings");
        }
        return nodeValues.naming(node, predecessors[node]);
    }

    Word weight(int node, int neighbor) {
        return weights.get(Math.min(node, neighbor) * nodes + Math.max(node, neighbor));
    }

    Word input(String name, int node) {
        return Objects.requireNonNull(inputs.get(name)).get(node);
    }

    /** Each node's number in the graph of a solution. */
    int[] numbering(Assignment solution) {
        return graph.forEachNode(node -> labels.rank(node, solution));
    }

    private int[] origins(Assignment solution) {
        int[] numbers = numbering(solution);
        int[] origins = new int[nodes];
        IntStream.range(0, nodes).forEach(node -> origins[numbers[node]] = node);
        return origins;
    }

    Identifiers identifiers(Assignment solution) {
        return Identifiers.of(Arrays.stream(origins(solution))
                .mapToObj(node -> solution.value(identifiers.id(node)))
                .toArray(BigInteger[]::new));
    }

    Graph graph(Assignment solution) {
        int[] origins = origins(solution);
        Graph found = wiring(solution);
        if (marksRoot == FALSE ? instance.reads(Given.ROOT) : solution.holds(marksRoot)) {
            found = found.withRoot(numbering(solution)[
                    instance.roots().get(solution.value(rootIndex).intValue())]);
        }
        if (instance.reads(Given.RING)) {
            found = found.withDirections((from, to) -> predecessors[origins[to]] == origins[from]);
        }
        if (instance.reads(Given.WEIGHTS)) {
            found = found.withWeights((from, to) ->
                    solution.value(weight(origins[from], origins[to])).longValue());
        }
        for (String name : inputs.keySet()) {
            found = found.withInput(
                    name,
                    Arrays.stream(origins)
                            .mapToLong(node -> solution.value(input(name, node)).longValue())
                            .toArray());
        }
        return found;
    }

    private Graph wiring(Assignment solution) {
        int[] numbers = numbering(solution);
        int[][] rows = new int[nodes][nodes];
        IntList from = new IntArrayList();
        IntList to = new IntArrayList();
        for (int node = 0; node < nodes; node++) {
            for (int other = 0; other < nodes; other++) {
                if (solution.holds(graph.edge(node, other))) {
                    int port = solution.value(nodeValues.name(node, other)).intValue() - 1;
                    rows[numbers[node]][port] = numbers[other];
                    from.add(numbers[node]);
                    to.add(numbers[other]);
                }
            }
        }
        return Graphs.fromEdges(nodes, from.toIntArray(), to.toIntArray()).withPorts((node, port) -> rows[node][port]);
    }
}
