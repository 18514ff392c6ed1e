package org.selfstab.bench.timing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.selfstab.engine.Simulation;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.Identifiers;

class MeasuringTest {
    @Test
    void theMedianIgnoresOrderAndOutliers() {
        Timings timings = new Timings();
        List.of(90.0, 1.0, 2.0).forEach(timings::add);
        assertEquals(2, timings.median());
        timings.add(3);
        assertEquals(2.5, timings.median());
    }

    @Test
    void reportsAreComparedByWholeKeys() {
        Report ours = new Report("{\"recovery\":{\"steps\":1},\"steps\":8,\"moves\":41,\"runSeconds\":2.5E-4}");
        Report baseline = new Report("{\"steps\": 8, \"moves\": 40, \"seconds\": 0.1}");
        assertEquals(0.00025, ours.number("runSeconds"));
        ours.requireSame(baseline, "steps");
        assertThrows(IllegalStateException.class, () -> ours.requireSame(baseline, "moves"));
    }

    @Test
    void tenthsCutARunEvenly() {
        Graph path = Graphs.generate("path:101");
        try (Simulation simulation =
                Flooding.builder(path, Identifiers.labels(path), 1).open()) {
            List<Stretch> tenths = Stretch.split(simulation, 10);
            assertEquals(10, tenths.size());
            for (int tenth = 0; tenth < 10; tenth++) {
                // Step s moves the 101 - s nodes that have yet to hear of the last.
                assertEquals(10L * (tenth + 1), tenths.get(tenth).lastStep());
                assertEquals(955 - 100L * tenth, tenths.get(tenth).moves());
            }
        }
    }
}
