package org.selfstab.graph.internal;

import static org.selfstab.internal.UserText.quote;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.Attributes;
import org.selfstab.graph.InputException;
import org.selfstab.internal.io.LineReader;

/** A graph's attributes. The fields are set only within {@link CsrGraph#with}, and what they hold is never changed. */
public final class GraphAttributes implements Attributes {
    /** The bits of an arc in {@link #arrows}. */
    public static final int OUTGOING = 1;

    public static final int INCOMING = 2;

    private final CsrGraph graph;

    public @Nullable ArcTable weights;
    public @Nullable ArcTable arrows;
    public boolean oriented;
    public int root = -1;
    public boolean rootCrashed;

    /** Whether a file sets some nodes apart without saying which is the root. */
    public boolean rootInDoubt;

    public Map<String, String> parameters = Map.of();
    public List<String> names = List.of();
    public Map<Integer, Map<String, String>> initialValues = Map.of();

    /** An input that is unusable throws when it is asked for. */
    public final Map<String, Supplier<long[]>> inputs = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    GraphAttributes(CsrGraph graph) {
        this.graph = graph;
    }

    void copy(GraphAttributes other) {
        weights = other.weights;
        arrows = other.arrows;
        oriented = other.oriented;
        root = other.root;
        rootCrashed = other.rootCrashed;
        rootInDoubt = other.rootInDoubt;
        parameters = other.parameters;
        names = other.names;
        initialValues = other.initialValues;
        inputs.putAll(other.inputs);
    }

    /** Tells whether there is nothing that a changed graph would have to inherit. */
    boolean isEmpty() {
        return !hasWeights()
                && !hasDirections()
                && root < 0
                && !rootCrashed
                && !hasNames()
                && !hasInitialValues()
                && inputs.isEmpty();
    }

    /** Returns an arc's bits as its other end sees them. */
    public static long reversed(long arrows) {
        return (arrows & OUTGOING) * INCOMING | (arrows & INCOMING) / INCOMING;
    }

    /** Words the first name that is not in the file's encoding. */
    public Optional<String> damagedName() {
        return names.stream()
                .map(LineReader::encodingProblem)
                .filter(Objects::nonNull)
                .findFirst()
                .map(problem -> "the name " + problem);
    }

    @Override
    public boolean hasWeights() {
        return weights != null;
    }

    @Override
    public long weight(int node, int port) {
        long arc = graph.arc(node, port);
        return weights == null ? 1 : weights.get(arc);
    }

    @Override
    public long maxWeight() {
        return weights == null ? 1 : weights.max();
    }

    @Override
    public boolean hasDirections() {
        return arrows != null;
    }

    @Override
    public boolean isOriented() {
        return oriented && hasDirections();
    }

    @Override
    public boolean isOutgoing(int node, int port) {
        return hasArrow(graph.arc(node, port), OUTGOING);
    }

    @Override
    public boolean isIncoming(int node, int port) {
        return hasArrow(graph.arc(node, port), INCOMING);
    }

    private boolean hasArrow(long arc, int way) {
        return arrows != null && (arrows.get(arc) & way) != 0;
    }

    @Override
    public int root() {
        return root;
    }

    @Override
    public boolean rootCrashed() {
        return rootCrashed;
    }

    @Override
    public Map<String, String> parameters() {
        return parameters;
    }

    @Override
    public boolean hasNames() {
        return !names.isEmpty();
    }

    @Override
    public String name(int node) {
        Nodes.check(node, graph.nodeCount());
        String problem = hasNames() ? LineReader.encodingProblem(names.get(node)) : null;
        if (problem != null) {
            throw new InputException("the name " + problem);
        }
        return hasNames() ? names.get(node) : "";
    }

    @Override
    public Set<String> inputNames() {
        return Collections.unmodifiableSet(inputs.keySet());
    }

    @Override
    public long input(String name, int node) {
        Supplier<long[]> values = inputs.get(name);
        if (values == null) {
            throw new InputException(
                    "the graph has no input " + quote(name) + "; give --inputs a table with that column");
        }
        return values.get()[Nodes.check(node, graph.nodeCount())];
    }

    @Override
    public long maxInput(String name) {
        Supplier<long[]> values = inputs.get(name);
        return values == null ? 0 : Arrays.stream(values.get()).max().orElse(0);
    }

    @Override
    public boolean hasInitialValues() {
        return !initialValues.isEmpty();
    }

    @Override
    public Map<String, String> initialValues(int node) {
        return initialValues.getOrDefault(Nodes.check(node, graph.nodeCount()), Map.of());
    }

    @Override
    public String toString() {
        return "Attributes[weights " + hasWeights() + ", directions " + hasDirections() + ", root " + root + ", inputs "
                + inputNames() + "]";
    }
}
