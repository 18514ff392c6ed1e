package org.selfstab.bench.timing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.selfstab.bench.Bench;
import org.selfstab.graph.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times fresh runs of selfstab in turns with C++, so that a change in the machine's speed hits both. */
@Command(name = "baseline", description = "Times fresh runs against hand-written C++.")
public final class BaselineComparison implements Callable<Integer> {
    private static final Path SOURCES = Bench.ROOT.resolve("bench/baseline");
    private static final Path PROGRAM = Bench.ROOT.resolve("bench/target/baseline");

    @Option(names = "--work", split = ",", paramLabel = "NAME", description = "flood, election or both.")
    private List<String> work = List.of("flood", "election");

    @Option(names = "--graphs", split = ",", paramLabel = "NAME", description = "scale-free, grid or both.")
    private List<String> graphs = List.of("scale-free", "grid");

    @Option(names = "--repeats", paramLabel = "N", description = "The runs of each side in a row.")
    private int repeats = 5;

    @Option(names = "--inputs", paramLabel = "DIR", description = "A folder that baseline/workloads.py wrote.")
    private Path inputs = Bench.ROOT.resolve("bench/target/inputs");

    @Override
    public Integer call() throws IOException, InterruptedException {
        Timings.checkRepeats(repeats);
        if (!inputs.toFile().isDirectory()) {
            throw new InputException(inputs + " is not a folder");
        }
        if (!List.of("flood", "election").containsAll(work)) {
            throw new InputException("--work takes flood and election, not " + work);
        }
        Timings.beginTable(repeats, "C++");
        for (String baseline : work) {
            for (String graph : graphs) {
                compare(baseline, graph);
            }
        }
        return 0;
    }

    /** The baseline does the work of the first protocol. lean-le elects too, so it is held against the same time. */
    private void compare(String baseline, String graph) throws IOException, InterruptedException {
        boolean floods = baseline.equals("flood");
        List<String> protocols = floods ? List.of("max-flood") : List.of("c-le", "lean-le");
        String start = floods ? "--init=clean" : "--init=random";
        Path edges = inputs.resolve(graph + ".edges");
        Path ids = inputs.resolve(graph + ".ids");
        List<Timings> ours = protocols.stream().map(protocol -> new Timings()).toList();
        Timings theirs = new Timings();
        List<Report> runs = new ArrayList<>();
        for (int round = 0; round < repeats; round++) {
            runs.clear();
            for (int i = 0; i < protocols.size(); i++) {
                runs.add(Report.ofRun(
                        Bench.ROOT,
                        List.of(
                                edges.toString(),
                                "--ids=" + ids,
                                "--protocol=" + protocols.get(i),
                                start,
                                "--seed=1",
                                "--threads=2")));
                ours.get(i).add(runs.get(i).number("runSeconds"));
            }
            if (round == 0) {
                compile(baseline, runs.get(0));
            }
            List<String> command = new ArrayList<>(List.of(PROGRAM.toString(), edges.toString(), ids.toString()));
            command.addAll(floods ? List.of() : List.of(runs.get(0).text("steps")));
            Report yardstick = Report.of(command);
            runs.get(0).requireSame(yardstick, "moves", floods ? "steps" : "stateHash");
            theirs.add(yardstick.number("seconds"));
        }
        for (int i = 0; i < protocols.size(); i++) {
            ours.get(i).printRow("`" + protocols.get(i) + "`, " + graph, runs.get(i), theirs);
        }
    }

    /** The election is specialised for the size and greatest degree of its graph. */
    private static void compile(String baseline, Report run) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("g++", "-O3", "-march=native", "-std=c++20"));
        command.addAll(List.of("-DNODES=" + run.text("nodes"), "-DMAX_DEGREE=" + run.text("maxDegree")));
        command.addAll(List.of(
                "-o", PROGRAM.toString(), SOURCES.resolve(baseline + ".cpp").toString()));
        Report.of(command);
    }
}
