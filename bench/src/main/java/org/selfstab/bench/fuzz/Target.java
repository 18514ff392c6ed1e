package org.selfstab.bench.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.selfstab.graph.GraphFormat;
import org.selfstab.graph.InputException;

/** A parser under test, and the samples that its fuzzing starts from. An input is a byte of options, then the file. */
public record Target(Parser parser, Samples samples, List<String> watched) {
    /** Code whose coverage is watched runs many times slower, so a target may watch less than all. */
    Target(Parser parser, Samples samples) {
        this(parser, samples, List.of("org.selfstab.**"));
    }

    /** Reads a file in one of 256 ways, of which the first sets no option. */
    interface Parser {
        void read(int options, byte[] file) throws IOException;
    }

    interface Samples {
        List<byte[]> collect() throws IOException;
    }

    /** The properties that tell the fuzzer's JVM its target, and the file that it may write. */
    static final String NAME = "selfstab.fuzz.target";

    static final String SCRATCH = "selfstab.fuzz.scratch";

    static final Map<String, Target> ALL = all();

    private static Map<String, Target> all() {
        Map<String, Target> all = new LinkedHashMap<>();
        all.put("detection", new Target(GraphParsers::detect, Seeds::graphs));
        all.put("table", graphs(GraphFormat.EDGE_LIST, GraphFormat.CSV, GraphFormat.KONECT));
        all.put("matrix", graphs(GraphFormat.ADJACENCY_MATRIX, GraphFormat.INCIDENCE_MATRIX));
        for (String format : List.of(
                "adjacency-list",
                "matrix-market",
                "dimacs",
                "metis",
                "dot",
                "graphml",
                "gml",
                "pajek",
                "graph6",
                "node-link",
                "ligra",
                "inet")) {
            all.put(format, graphs(GraphFormat.parse(format)));
        }
        all.put("binary", new Target(GraphParsers::binary, Seeds::binaryGraphs));
        all.put("archive", new Target(GraphParsers::archive, Seeds::archives));
        all.put("node-table", new Target(GraphParsers::nodeTable, Seeds::graphs));
        all.put("scenario", new Target(RunParsers::scenario, Seeds::scenarios));
        all.put("snapshot", new Target(RunParsers::snapshot, Seeds::snapshots));
        all.put("trace", new Target(RunParsers::trace, Seeds::traces));
        String compiler = "org.selfstab.compiler.internal.";
        all.put(
                "rules",
                new Target(
                        RunParsers::ruleFile,
                        Seeds::ruleFiles,
                        List.of(compiler + "syntax.**", compiler + "lower.**")));
        all.put("rule-runs", new Target(RunParsers::ruleFileRun, Seeds::ruleFiles, List.of(compiler + "**")));
        return all;
    }

    private static Target graphs(GraphFormat... formats) {
        return new Target((options, file) -> GraphParsers.read(formats, options, file), Seeds::graphs);
    }

    /** Jazzer calls this with each input. Whatever it throws is a finding. */
    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        Target target = ALL.get(System.getProperty(NAME));
        if (target == null || input.length == 0) {
            return;
        }
        try {
            target.parser.read(Byte.toUnsignedInt(input[0]), Arrays.copyOfRange(input, 1, input.length));
        } catch (InputException refusal) {
            requireOwnWords(refusal);
        }
    }

    /** No input is long enough to excuse a full heap. */
    private static void requireOwnWords(InputException refusal) {
        for (Throwable cause = refusal; cause != null; cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError) {
                throw new AssertionError("a small input filled the heap", cause);
            }
        }
        String message = String.valueOf(refusal.getMessage());
        if (message.chars().anyMatch(c -> c < ' ' && c != '\t') || message.matches(".*(: |\\()null\\)?(;.*)?")) {
            throw new AssertionError("a refusal is not one readable line", refusal);
        }
    }

    static Path scratch(byte[] content) throws IOException {
        return Files.write(Path.of(System.getProperty(SCRATCH)), content);
    }
}
