package org.selfstab.spark.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.SparkEnv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.selfstab.engine.Simulation;
import org.selfstab.engine.internal.run.CodeDigest;
import org.selfstab.experiments.Campaign;
import org.selfstab.experiments.ExperimentListener;
import org.selfstab.experiments.internal.campaign.ExperimentKind;
import org.selfstab.experiments.internal.campaign.InputFile;
import org.selfstab.experiments.internal.campaign.Plan;
import org.selfstab.experiments.internal.campaign.RowColumns;
import org.selfstab.experiments.internal.runner.RowMaker;
import org.selfstab.experiments.results.Results;
import org.selfstab.experiments.results.Row;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.InputException;
import org.selfstab.protocols.Protocols;
import org.selfstab.run.internal.ProtocolSpec;
import org.selfstab.run.internal.RunOption;
import org.selfstab.run.internal.RunSpec;

/** Spark in this JVM, as the POM sets it up. scripts/spark-failover tests a real cluster. */
class SparkRunnerTest {
    private static final String RULES = """
            protocol reading "each node copies its input"
            var x : 0..9
            rule Read: x != input("level") -> x := input("level")
            legitimate x == input("level")
            """;

    private final List<Row> rows = new ArrayList<>();

    private static Plan plan(String graph, Map<String, InputFile> files) {
        List<RunSpec> setups = Stream.of("c-le", "dijkstra-k")
                .map(name -> new RunSpec(
                        ProtocolSpec.of(name),
                        Map.of(
                                RunOption.IDS,
                                "shuffled",
                                RunOption.SCHEDULER,
                                "central",
                                RunOption.FAULTS,
                                "1",
                                RunOption.THREADS,
                                "1")))
                .toList();
        return new Plan(
                new RowColumns(ExperimentKind.CAMPAIGN, List.of(), List.of()),
                List.of(graph),
                setups,
                3,
                Map.of(),
                files);
    }

    private static List<String> untimed(Stream<Row> rows) {
        return rows.map(row -> row.toString().replaceAll("[0-9]+\\.[0-9]{6}", ""))
                .sorted()
                .toList();
    }

    @Test
    void givesTheLocalRowOfEachRunAskedForEvenIfItFails() {
        Plan plan = plan("ba:30:2", Map.of());
        List<Integer> runs = List.of(1, 3, 5);

        new SparkRunner().run(plan, runs, rows::add);

        assertEquals(untimed(runs.stream().map(new RowMaker(plan)::make)), untimed(rows.stream()));
        assertEquals(1, rows.stream().filter(Row::failed).count());
    }

    @Test
    void anExecutorWhoseFileDiffersMakesNoRow(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("graph.txt"), "1 2\n");
        Plan plan = plan("graph.txt", Map.of("graph.txt", new InputFile(file.toString(), "another digest")));

        InputException refusal =
                assertThrows(InputException.class, () -> new SparkRunner().run(plan, List.of(1), rows::add));

        assertTrue(refusal.getMessage().startsWith("Spark gave up: " + file + " differs"), refusal.getMessage());
        assertEquals(List.of(), rows);
    }

    /** The name leads nowhere from this folder, as on an executor that works in another than the driver. */
    @Test
    void anExecutorFindsTheInputsWhereTheDriverDid(@TempDir Path folder) throws IOException {
        Path inputs = Files.writeString(folder.resolve("levels.csv"), "node,level\n0,4\n1,0\n2,7\n");
        InputFile found = new InputFile(inputs.toString(), CodeDigest.sha256(Files.newInputStream(inputs)));
        Plan plan = new Plan(
                new RowColumns(ExperimentKind.CAMPAIGN, List.of(), List.of()),
                List.of("path:3"),
                List.of(new RunSpec(
                        ProtocolSpec.stored("reading", RULES), Map.of(RunOption.INIT, "zero", RunOption.THREADS, "1"))),
                1,
                Map.of("inputs", "levels.csv"),
                Map.of("levels.csv", found));

        new SparkRunner().run(plan, List.of(1), rows::add);

        assertTrue(rows.get(0).stabilized(), rows::toString);
        assertEquals("Read=2", rows.get(0).text("movesByRule"));
    }

    @Test
    void aCampaignTakesAUsersRulesToTheExecutors(@TempDir Path folder) throws Exception {
        Path rules = Files.writeString(folder.resolve("reading.rules"), RULES);
        Path inputs = Files.writeString(folder.resolve("levels.csv"), "node,level\n0,4\n1,0\n2,7\n");
        ExperimentListener listener = new ExperimentListener() {
            @Override
            public void onStart(List<Row> kept, int total) {
                // An executor need not have the file.
                assertTrue(rules.toFile().delete());
            }

            @Override
            public void onRow(Row row) {
                if (SparkEnv.get() != null) {
                    rows.add(row);
                }
            }
        };

        Results results = Campaign.on("path:3")
                .protocols(rules.toString())
                .reading("inputs", inputs)
                .seeds(3)
                .listener(listener)
                .run(folder.resolve("out"));

        assertEquals(3, rows.size(), "the rows that came from Spark");
        Graph graph = Graphs.reader()
                .option("inputs", inputs.toString())
                .open("path:3", 1)
                .graph();
        for (Row row : results.rows()) {
            try (Simulation local = Simulation.of(graph, Protocols.parse(RULES))
                    .seed((long) row.number("seed"))
                    .open()) {
                assertEquals(Long.toString(local.run().moves()), row.text("moves"), row::toString);
                assertEquals(local.stateHash(), row.text("stateHash"));
            }
        }
    }
}
