package org.selfstab.prove.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.selfstab.compiler.internal.Compilation;
import org.selfstab.graph.Graph;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Given;
import org.selfstab.protocol.Program;
import org.selfstab.protocol.Protocol;

/**
 * A graph, with the bounds that size the registers on it. A formula leaves all else about the network open.
 *
 * @param roots the nodes that the protocol accepts as the root
 */
public record ProofInstance(Protocol protocol, Graph graph, Bounds bounds, Program program, List<Integer> roots) {
    /**
     * One for each greatest weight and each greatest input up to {@code maxValue}, as far as the protocol reads them.
     *
     * @throws InputException if the protocol refuses the graph
     */
    public static List<ProofInstance> of(Protocol protocol, Graph graph, int idBits, int maxValue) {
        Bounds least = Bounds.of(graph.nodeCount(), graph.maxDegree(), idBits);
        List<Integer> roots = roots(protocol, graph);
        return new ProofInstance(protocol, graph, least, protocol.program(least), roots).varied(Set.of(), maxValue);
    }

    /** Varies one bound at a time, since the rules may read another only once this one is large enough. */
    private List<ProofInstance> varied(Set<Given> settled, int maxValue) {
        program.checkGraph(graph);
        for (Given given : program.givens()) {
            Optional<String> input = given.inputName();
            if (!settled.contains(given) && (input.isPresent() || (given.equals(Given.WEIGHTS) && nodes() > 1))) {
                Set<Given> more = new HashSet<>(settled);
                more.add(given);
                return IntStream.rangeClosed(input.isPresent() ? 0 : 1, maxValue)
                        .mapToObj(value -> input.isPresent()
                                ? bounds.withMaxInput(input.get(), value)
                                : bounds.withMaxWeight(value))
                        .map(its -> new ProofInstance(protocol, graph, its, protocol.program(its), roots))
                        .flatMap(instance -> instance.varied(more, maxValue).stream())
                        .toList();
            }
        }
        return List.of(this);
    }

    private static List<Integer> roots(Protocol protocol, Graph graph) {
        List<Integer> roots = new ArrayList<>();
        @Nullable InputException refusal = null;
        for (int root = 0; root < graph.nodeCount(); root++) {
            try {
                protocol.checkGraph(graph.withRoot(root));
                roots.add(root);
            } catch (InputException refused) {
                refusal = refused;
            }
        }
        if (refusal != null && roots.isEmpty()) {
            throw refusal;
        }
        return roots;
    }

    public Compilation compilation() {
        Compilation compilation = Compilation.of(program);
        if (compilation == null) {
            throw new InputException(
                    protocol.name() + " is written in Java, and only a rule file can be proved; use check for it");
        }
        return compilation;
    }

    /** Instances that agree in this differ only in their graphs. A program is compiled once for its bounds. */
    public Object familyKey() {
        return List.of(nodes(), program, roots);
    }

    int nodes() {
        return graph.nodeCount();
    }

    boolean reads(Given given) {
        return program.givens().contains(given);
    }

    /** As in {@code the graph 0-1 1-2}. */
    public static String describe(Graph graph) {
        String edges = IntStream.range(0, graph.nodeCount())
                .boxed()
                .flatMap(node -> IntStream.range(node + 1, graph.nodeCount())
                        .filter(other -> graph.portTo(node, other) >= 0)
                        .mapToObj(other -> node + "-" + other))
                .collect(Collectors.joining(" "));
        return edges.isEmpty() ? "a single node" : "the graph " + edges;
    }
}
