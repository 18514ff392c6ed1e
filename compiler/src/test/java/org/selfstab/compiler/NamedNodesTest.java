package org.selfstab.compiler;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.selfstab.engine.Simulation;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Column;
import org.selfstab.protocol.Protocol;

/** How a rule file names a node: by an option, as the graph's root, or by its port. */
class NamedNodesTest {
    private static final String FILE = "param chosen: label = none var x: bool rule Clear: x -> x := false ";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "chosen                    | 2,2,2",
                "namedRoot                 | 1,1,1",
                "chosen.degree             | 1,1,1",
                "degree where self != chosen | 1,2,",
                "atPort(0)                 | 1,0,1",
                "atPort(1)                 | ,2,",
                "atPort(degree - 2)        | ,0,",
                "atPort(7) == none         | true,true,true"
            })
    void aColumnShows(String expression, String cells) {
        Protocol protocol = RuleFiles.parse(FILE + "column c = " + expression).with("chosen", "2");
        try (Simulation simulation =
                Simulation.of(Graphs.generate("path:3").withRoot(1), protocol).open()) {
            Column column = simulation.program().columns().get(0);
            assertEquals(
                    cells,
                    IntStream.range(0, 3)
                            .mapToObj(node -> column.value(simulation.configuration(), node))
                            .collect(joining(",")));
        }
    }

    @Test
    void anyTextIsALabel() {
        Protocol protocol = RuleFiles.parse(FILE);
        assertEquals(Map.of(), protocol.options());
        assertEquals(Map.of("chosen", "auto"), protocol.with("chosen", "auto").options());
        assertEquals(Map.of("chosen", "none"), protocol.with("chosen", "none").options());
    }

    @ParameterizedTest
    @CsvSource({
        "rule Peek: self == chosen -> x := true, chosen is for specifications",
        "rule Peek: self == namedRoot -> x := true, namedRoot is for specifications",
        "param other: label = 3, label = none",
        "param other: node = none, label = none"
    })
    void refuses(String declaration, String reason) {
        String message = assertThrows(
                        InputException.class,
                        () -> RuleFiles.parse(FILE + declaration).program(Bounds.of(3, 2, 2)))
                .getMessage();
        assertTrue(message.contains(reason), message);
    }
}
