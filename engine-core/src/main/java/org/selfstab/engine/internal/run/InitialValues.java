package org.selfstab.engine.internal.run;

import static org.selfstab.internal.UserText.quote;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.selfstab.graph.Graph;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.Draft;
import org.selfstab.protocol.Program;
import org.selfstab.store.Field;
import org.selfstab.store.Pointer;

/**
 * The values that a graph's file gives its nodes to start with. Each goes to the field of its name. Other tools have other
 * names, so a protocol's only variable also takes the only name that is no field's.
 */
public final class InitialValues {
    private static final Map<String, String> ABBREVIATIONS = Map.of("t", "true", "f", "false");

    private final Graph graph;
    private final List<Field> variables;
    private final Set<String> names = new TreeSet<>();
    private final Map<Field, String> nameOf = new LinkedHashMap<>();

    public InitialValues(Graph graph, Program program) {
        this.graph = graph;
        this.variables = Faults.variables(program);
        for (int node = 0; node < graph.nodeCount(); node++) {
            names.addAll(graph.attributes().initialValues(node).keySet());
        }
        Set<String> foreign = new TreeSet<>(names);
        program.layout().fields().forEach(field -> foreign.remove(field.name()));
        for (Field field : variables) {
            if (names.contains(field.name())) {
                nameOf.put(field, field.name());
            } else if (variables.size() == 1 && foreign.size() == 1) {
                nameOf.put(field, foreign.iterator().next());
            }
        }
    }

    /** Writes in the layout's order, so that a union's tag comes before its members. */
    public void write(Draft draft) {
        if (names.isEmpty()) {
            throw new InputException("cannot start from the graph's init values, as it has none");
        }
        List<Field> unset =
                variables.stream().filter(field -> !nameOf.containsKey(field)).toList();
        for (String name : names) {
            // Another tool's name for a variable would leave that variable random.
            if (!nameOf.containsValue(name) && !unset.isEmpty()) {
                throw new InputException("the graph's init value " + quote(name)
                        + " is no variable of the protocol; in the file, remove it or rename it to one of " + unset);
            }
        }
        nameOf.forEach((field, name) -> write(draft, field, name));
    }

    private void write(Draft draft, Field field, String name) {
        for (int node = 0; node < graph.nodeCount(); node++) {
            String text = graph.attributes().initialValues(node).get(name);
            try {
                if (text != null) {
                    draft.set(node, field, field instanceof Pointer ? pointer(node, text) : value(field, text));
                }
            } catch (IllegalArgumentException e) {
                throw new InputException(
                        "node " + quote(graph.label(node)) + " has a bad init value: " + e.getMessage(), e);
            }
        }
    }

    private BigInteger pointer(int node, String label) {
        int target = graph.indexOf(label);
        int port = target < 0 ? -1 : graph.portTo(node, target);
        if (port < 0 && !label.isEmpty()) {
            throw new IllegalArgumentException("no neighbour is " + quote(label));
        }
        return BigInteger.valueOf(port + 1L);
    }

    private static BigInteger value(Field field, String text) {
        if (text.matches("-?[0-9]+")) {
            return new BigInteger(text).subtract(BigInteger.valueOf(field.offset()));
        }
        List<String> values = field.valueNames();
        return BigInteger.valueOf(IntStream.range(0, values.size())
                .filter(i ->
                        values.get(i).equalsIgnoreCase(text) || values.get(i).equals(ABBREVIATIONS.get(text)))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(field + " cannot be " + quote(text))));
    }
}
