package org.selfstab.experiments;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.selfstab.experiments.Checks.assertRefused;
import static org.selfstab.experiments.Checks.column;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.selfstab.experiments.internal.fit.Plot;
import org.selfstab.experiments.internal.fit.Plotter;
import org.selfstab.experiments.results.Group;
import org.selfstab.experiments.results.Results;
import org.selfstab.experiments.results.Row;

class CampaignTest {
    @TempDir
    Path out;

    @TempDir
    Path inputs;

    private final Checks.Heard heard = new Checks.Heard();

    private String pathOf(String name, int nodes) throws IOException {
        Path file = inputs.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.write(
                        file,
                        IntStream.range(1, nodes)
                                .mapToObj(node -> node + " " + (node + 1))
                                .toList())
                .toString();
    }

    private String pattern(String name) {
        return inputs + File.separator + name;
    }

    @Test
    void aSourceOfManyGraphsGivesARunForEach() throws Exception {
        Path file = Files.writeString(inputs.resolve("two.g6"), "BW\nBw\n");
        Results results = Campaign.on("connected:2", "connected:N", file.toString())
                .sizes("3")
                .protocols("max-flood")
                .seeds(1)
                .run(out);
        assertEquals(
                List.of("connected:2:1", "connected:3:1", "connected:3:2", file + "#1", file + "#2"),
                results.rows().stream().map(row -> row.graph()).toList());
        assertEquals(
                List.of(1.0, 2.0, 3.0, 2.0, 3.0),
                results.rows().stream().map(row -> row.number("edges")).toList());
        assertEquals(results.rows(), Campaign.read(out).rows());
    }

    @Test
    void aProgramRunsACampaignAndReadsItBack() throws Exception {
        Results results = Campaign.on("path:N")
                .sizes("8..32")
                .protocols("max-flood")
                .init("clean")
                .seeds(2)
                .listener(heard)
                .run(out);

        assertEquals("6 stabilized", results.toString());
        assertEquals(Set.copyOf(results.rows()), Set.copyOf(heard.rows));
        // From a clean start the greatest identifier crosses the path, and every node before it moves at each step.
        assertEquals(31, results.groups().get(2).summary("rounds").mean());
        assertEquals(
                2,
                Plotter.plots(results)
                        .get(0)
                        .curves()
                        .get(0)
                        .fits()
                        .get("moves")
                        .line()
                        .slope(),
                0.1);
        assertEquals(Plotter.plots(results), Plotter.plots(Campaign.read(out)));

        List<String> summary = Files.readAllLines(out.resolve("summary.csv"));
        assertTrue(
                summary.get(0).contains(",runs,stabilized,roundsRuns,roundsMean,roundsLow,roundsHigh,"),
                summary.get(0));
        assertTrue(
                summary.get(3)
                        .startsWith("path:32,path:N,max-flood,synchronous,clean,labels,,,0,32,31,2,2,2,31,31,31,"),
                summary.get(3));
        assertTrue(Files.readString(out.resolve("fits.csv")).contains(",bitsPerNode,2 log₂ n "));
    }

    @Test
    void anyOptionOfAProtocolIsSweptAndPlotted() throws Exception {
        Results results = Campaign.on("ring:6")
                .protocols("dijkstra-k", "c-le")
                .set("k", 8, 64)
                .set("depth-bits", "2,full")
                .run(out);

        assertEquals(List.of("8", "64", "", ""), column(results, "k"));
        assertEquals(List.of("", "", "2", "full"), column(results, "depthBits"));
        assertEquals(
                3,
                results.rows().get(1).number("bitsPerNode")
                        - results.rows().get(0).number("bitsPerNode"));
        assertEquals(
                List.of("k"), Plotter.plots(results).stream().map(Plot::axis).toList());
    }

    @Test
    void aValueWithACommaIsAListOnlyIfItCannotRunAsItStands() throws Exception {
        Path graph = Files.writeString(inputs.resolve("g.dot"), "graph { a -- b -- \"a,b\" -- c }");
        Campaign campaign = Campaign.on(graph.toString()).protocols("bfs-tree");

        assertEquals(
                Map.of("root", "a,b"),
                campaign.set("root", "a,b").run(out.resolve("one")).facts());
        assertEquals(List.of("a", "c"), column(campaign.set("root", "a,c").run(out.resolve("two")), "root"));
        assertEquals(List.of("a,b", "c"), column(campaign.set("root", "a,b;c").run(out.resolve("three")), "root"));
    }

    @Test
    void filesFormACurveOnlyIfAPatternNamesThem() throws Exception {
        List<String> files = List.of(pathOf("p-04.txt", 4), pathOf("p-12.txt", 12));
        pathOf(".p-5.txt", 5);

        Results globbed = Campaign.on(pattern("*p-*.txt")).run(out);
        assertEquals(files, column(globbed, "graph"));
        assertEquals(List.of(), Plotter.plots(globbed));

        Campaign.on(pattern("p-N.txt")).listener(heard).run(out);
        assertEquals(List.of(), heard.rows);
        assertEquals(
                pattern("p-N.txt"), Plotter.plots(Campaign.read(out)).get(0).subject());
    }

    @Test
    void aPatternTakesSizesMultiplesAndFolders() throws Exception {
        String nine = pathOf("n9/Net-9x18.txt", 9);
        String ten = pathOf("n10/Net-10x20.txt", 10);
        pathOf("n10/Net-10x30.txt", 10);
        Campaign campaign = Campaign.on(pattern("nN/Net-Nx2N.txt"));

        assertEquals(List.of(nine, ten), column(campaign.run(out.resolve("all")), "graph"));
        assertEquals(List.of(ten), column(campaign.sizes(10).run(out.resolve("one")), "graph"));
        assertRefused(() -> campaign.sizes(11).run(out), "no file for N = 11", "[9, 10]");
        assertRefused(() -> Campaign.on(pattern("q-N.txt")).run(out), "none has a number");
        assertRefused(() -> Campaign.on(pattern("q-*.txt")).run(out), "none matches");
        assertRefused(() -> Campaign.on(pattern("q-[.txt")).run(out), "not a glob");
    }

    @Test
    void generatorsThatDifferInMoreThanSizeAreDifferentFamilies() throws Exception {
        Results results = Campaign.on("ring:7,ring:N,ba:10:2,ba:10:4,grid:3x3,grid:2x5,grid:Nx2,er:10:20,er:10:40")
                .sizes(5)
                .maxSteps(0)
                .run(out);
        assertEquals(
                List.of(
                        "ring:N",
                        "ring:N",
                        "ba:N:2",
                        "ba:N:4",
                        "grid",
                        "grid",
                        "grid:Nx2",
                        "er, edges / nodes = 2.00",
                        "er, edges / nodes = 4.00"),
                results.groups().stream().map(Group::family).toList());
    }

    @Test
    void aChangedPluginIsRefusedAndARebuiltOneIsNot() throws Exception {
        Campaign campaign = Campaign.on("path:4")
                .protocols("max-flood")
                .schedulers("least+patience:9")
                .listener(heard);
        Plugin.with(Plugin.build(inputs, ""), () -> campaign.run(out));
        Plugin.with(Plugin.build(inputs, ""), () -> campaign.run(out));
        assertEquals(1, heard.rows.size());

        Path changed = Plugin.build(inputs, "Thread.onSpinWait()");
        assertRefused(() -> Plugin.with(changed, () -> campaign.run(out)), "the scheduler least has changed");

        Path manifest = out.resolve("campaign.json");
        Files.writeString(
                manifest,
                Files.readString(manifest)
                        .replace("\"version\":2", "\"version\":1")
                        .replaceFirst(",\"code\".*", "}"));
        Plugin.with(changed, () -> campaign.run(out));
        assertTrue(heard.warnings.toString().contains("no record of plugins"), heard.warnings::toString);
        assertTrue(Files.readString(manifest).contains("the scheduler least"));
    }

    @Test
    void opensAFolderOfVersion2() throws Exception {
        Checks.copySample("campaign-version-2", out, "campaign.json", "runs.csv");
        Results stored = Campaign.read(out);
        assertEquals(List.of("9", "17", "9"), column(stored, "k"));

        Results finished = Campaign.on("ring:N")
                .sizes(4, 8)
                .protocols("dijkstra-k")
                .set("k", 9, 17)
                .run(out);
        assertEquals(stored.rows(), finished.rows().subList(0, 3));
        assertEquals("4 stabilized", finished.toString());
    }

    @Test
    void optionsThatVersion1SpeltOtherwiseStillMatch() throws Exception {
        Files.writeString(out.resolve("campaign.json"), """
                {"format":"selfstab-campaign","version":1,"command":"","files":{},"options":{"--graphs":["ring:5"],
                "--protocols":["c-le"],"--schedulers":["synchronous"],"--init":["random"],"--ids":["labels"],
                "--set":["depth-bits=3"],"--patience":["0"],"--faults":["0"],"--seeds":["1"],"--skip-lines":["0"]}}""");
        Files.writeString(out.resolve("summary.csv"), "my own");

        Results results =
                Campaign.on("ring:5").set("depth-bits", 3).listener(heard).run(out);

        assertEquals(List.of("3"), column(results, "depthBits"));
        assertEquals("my own", Files.readString(out.resolve("summary.csv")));
        assertTrue(heard.warnings.get(0).contains("summary.csv is not one that selfstab wrote"));
    }

    @Test
    void anInterruptedCampaignKeepsItsRowsAndGoesOn() throws Exception {
        Campaign campaign = Campaign.on("ring:9").seeds(4).threads(1).listener(new ExperimentListener() {
            @Override
            public void onRow(Row row) {
                Thread.currentThread().interrupt();
            }
        });
        assertThrows(InterruptedException.class, () -> campaign.run(out));
        assertEquals(1, Campaign.read(out).rows().size());

        assertEquals("4 stabilized", campaign.listener(heard).run(out).toString());
        assertEquals(3, heard.rows.size());
    }

    @Test
    void mistakesThatOnlyAProgramCanMakeAreRefused() {
        assertRefused(() -> Campaign.on().run(out), "0 runs");
        assertRefused(() -> Campaign.on("ring:5").schedulers().run(out), "0 runs");
        assertRefused(() -> Campaign.on("ring:5").set("k"), "needs a value");
        assertRefused(() -> Campaign.on("ring:5").reading("heading", true).run(out), "'heading'");
        assertRefused(() -> Campaign.on("ring:5").reading("header", "yes").run(out), "true or false");
        assertRefused(() -> Campaign.read(out), "campaign.json: no such file");
    }

    @Test
    void anOptionThatHasNoEffectIsPointedOutOnceEvenIfTheRunsAreLimited() throws Exception {
        Campaign.on("ring:5", "ring:6")
                .protocols("max-flood", "shortest-paths")
                .reading("root", 2)
                .maxSteps(100)
                .seeds(2)
                .listener(heard)
                .run(out);

        assertEquals(1, heard.warnings.size(), heard.warnings::toString);
        assertTrue(heard.warnings.get(0).matches("max-flood: .*root.*"), heard.warnings::toString);
    }
}
