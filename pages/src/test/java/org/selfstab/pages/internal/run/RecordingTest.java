package org.selfstab.pages.internal.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.selfstab.engine.Limits;
import org.selfstab.engine.Result;
import org.selfstab.engine.Scenario;
import org.selfstab.engine.Simulation;
import org.selfstab.engine.Start;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.pages.Blinker;
import org.selfstab.protocol.Configuration;
import org.selfstab.protocols.Protocols;
import org.selfstab.scheduler.Schedulers;
import org.selfstab.store.Field;

class RecordingTest {
    private static Simulation.Builder election(String graph, String scheduler) {
        return Simulation.of(Graphs.generate(graph), Protocols.named("c-le")).scheduler(Schedulers.named(scheduler));
    }

    private static Recording.RunData record(Simulation.Builder builder, Limits limits) {
        try (Simulation simulation = builder.open()) {
            Recording recording = Recorders.follow(simulation);
            simulation.run(limits);
            return recording.data("source");
        }
    }

    private static List<String> seriesNames(Recording.RunData data) {
        return data.timeline().series().stream().map(Timeline.Series::fact).toList();
    }

    @ParameterizedTest
    @CsvSource({"grid:5x4,central", "ba:40:2,synchronous", "ring:30,distributed"})
    void everySampleAgreesWithAFullRecountOfAnUnrecordedRun(String graph, String scheduler) {
        Timeline.SampledCounts timeline =
                record(election(graph, scheduler), Limits.none()).timeline();
        List<List<Integer>> counts = new ArrayList<>();
        Result result;
        try (Simulation twin = election(graph, scheduler).open()) {
            counts.add(recount(twin));
            twin.addListener(event -> counts.add(recount(twin)));
            result = twin.run();
        }
        assertEquals(result.steps(), timeline.steps().get(timeline.steps().size() - 1));
        for (int which = 0; which < 4; which++) {
            int column = which;
            Timeline.Series series = timeline.series().get(which);
            for (int sample = 0, from = 0; sample < timeline.steps().size(); sample++) {
                int to = timeline.steps().get(sample).intValue() + 1;
                List<Integer> covered = counts.subList(from, to).stream()
                        .map(row -> row.get(column))
                        .toList();
                assertEquals(
                        List.of(covered.get(covered.size() - 1), Collections.min(covered), Collections.max(covered)),
                        List.of(
                                series.values().get(sample),
                                series.lows().get(sample),
                                series.highs().get(sample)),
                        series.fact() + " at step " + (to - 1));
                from = to;
            }
        }
        Map<String, Long> moves = new LinkedHashMap<>();
        timeline.rules()
                .forEach(rule -> moves.put(rule.name(), rule.moves().stream().reduce(0L, Long::sum)));
        assertEquals(result.movesByRule(), moves);
    }

    private static List<Integer> recount(Simulation simulation) {
        Configuration now = simulation.configuration();
        Graph graph = now.graph();
        Field color = now.layout().field("color");
        IntPredicate seesRepeat = node -> {
            List<Long> colors = IntStream.rangeClosed(0, graph.degree(node))
                    .mapToObj(port -> now.get(port == 0 ? node : graph.neighbor(node, port - 1), color))
                    .filter(held -> held != 0)
                    .toList();
            return colors.stream().distinct().count() < colors.size();
        };
        return List.<IntPredicate>of(
                        node -> now.get(node, now.layout().field("parent")) == 0,
                        node -> now.get(node, now.layout().field("frozen")) != 0,
                        seesRepeat,
                        node -> simulation.enabledRule(node).isPresent())
                .stream()
                .map(test ->
                        (int) IntStream.range(0, graph.nodeCount()).filter(test).count())
                .toList();
    }

    @Test
    void aLongRunIsThinnedAndEveryFrameKeptIsExact() {
        Limits limits = Limits.none().maxSteps(45_001);
        Simulation.Builder builder = Simulation.of(Graphs.generate("ring:6"), new Blinker())
                .start(Start.clean())
                .scheduler(Schedulers.named("central"));
        Picture.Drawing picture = record(builder, limits).picture();
        List<FrameLog.FrameChanges> frames = picture.frameLog().frames();
        assertTrue(frames.size() > 5_000 && frames.size() <= 20_001, frames.size() + " frames");
        assertEquals(1000, frames.get(1000).step());
        assertEquals(45_001, frames.get(frames.size() - 1).step());

        Map<Integer, String> cells = new HashMap<>();
        int width = picture.fields().size()
                + picture.outputs().size()
                + picture.facts().size();
        try (Simulation twin = builder.open()) {
            Field field = twin.program().layout().field("parent");
            for (FrameLog.FrameChanges frame : frames) {
                for (int at = 0, cell = 0; at < frame.changes().size(); at += 2) {
                    cell += frame.changes().get(at);
                    cells.put(
                            cell, picture.frameLog().texts().get(frame.changes().get(at + 1)));
                }
                twin.run(Limits.none().maxSteps(frame.step()));
                for (int node = 0; node < 6; node++) {
                    assertEquals(Long.toString(twin.configuration().get(node, field)), cells.get(node * width));
                    long opposite = twin.configuration().get((node + 3) % 6, field);
                    assertEquals(opposite == 0 ? "?" : Long.toString(2 / opposite), cells.get(node * width + 1));
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0 byzantine 1", "0 faults 1 every 2"})
    void endlessDisturbancesAreThinnedLikeSteps(String event) {
        Recording.RunData data = record(
                Simulation.of(Graphs.generate("ring:3"), new Blinker()).scenario(Scenario.of(event)),
                Limits.none().maxSteps(12_000));
        assertEquals(event.contains("every") ? 6_001 : 1, data.marks().size() + data.unmarked());
        assertTrue(data.marks().size() <= 50 && data.timeline().steps().size() < 2_500);
    }

    @Test
    void tenMillionStepsLeaveFewSamplesAndKeepASpikeOfOneStep() {
        int[] count = {0};
        Timeline timeline = new Timeline(List.of());
        timeline.plot("count", () -> count[0]);
        for (int step = 0; step <= 10_000_000; step++) {
            count[0] = step == 7_654_321 ? 99 : 1;
            timeline.observe(step, step);
        }
        Timeline.SampledCounts data = timeline.data();
        assertTrue(data.steps().size() < 2500, data.steps().size() + " samples");
        assertEquals(99, Collections.max(data.series().get(0).highs()));
    }

    @Test
    void aProtocolGetsThePlotsThatApplyToIt() {
        Graph ring = Graphs.generate("ring:5");
        Limits limits = Limits.none().maxSteps(3);
        assertEquals(
                List.of("root", "enabled"),
                seriesNames(record(Simulation.of(ring, Protocols.named("max-flood")), limits)));
        assertEquals(
                List.of("root", "frozen", "enabled"),
                seriesNames(record(Simulation.of(ring, Protocols.named("classic-le")), limits)));
        Recording.RunData own = record(Simulation.of(ring, new Blinker()), limits);
        assertEquals(List.of("enabled"), seriesNames(own));
        assertFalse(own.picture().hasParents());
    }
}
