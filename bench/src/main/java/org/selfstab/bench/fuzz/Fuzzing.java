package org.selfstab.bench.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.selfstab.bench.Bench;
import org.selfstab.bench.Markdown;
import org.selfstab.graph.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs Jazzer on one target after another, each in a JVM of its own. Jazzer must be on the class path. */
@Command(
        name = "fuzz",
        description = "Fuzzes the parsers. The folder keeps each target's corpus for the next run, its log, and"
                + " any input that failed, whose first byte chooses the options.")
public final class Fuzzing implements Callable<Integer> {

    /** These would steer inputs towards addresses, paths and commands. The parsers open none. */
    private static final String NEEDLESS_HOOKS = Stream.of(
                    "XmlParserSsrfGuidance",
                    "NamingContextLookup",
                    "LdapInjection",
                    "FilePathTraversal",
                    "OsCommandInjection",
                    "ReflectiveCall",
                    "Deserialization")
            .map(hook -> "com.code_intelligence.jazzer.sanitizers." + hook)
            .collect(Collectors.joining(File.pathSeparator));

    /** No parsers, and slow to watch while they build the millions of nodes that a few digits declare. */
    private static final String UNWATCHED = String.join(
            File.pathSeparator,
            "org.selfstab.bench.**",
            "org.selfstab.internal.memory.**",
            "org.selfstab.graph.internal.build.LowerRows",
            "org.selfstab.graph.internal.build.EdgeBuffer",
            "org.selfstab.graph.internal.build.NativeInts");

    @Parameters(paramLabel = "TARGET", description = "A parser; all of them if none is named.")
    List<String> names = new ArrayList<>();

    @Option(names = "--seconds", description = "The time for each parser.")
    int seconds = 120;

    @Option(names = "--folder", description = "Where the results go.")
    Path folder = Bench.ROOT.resolve("bench/target/fuzz");

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (!Target.ALL.keySet().containsAll(names)) {
            throw new InputException("the targets are " + String.join(", ", Target.ALL.keySet()));
        }
        if (seconds < 1) {
            throw new InputException("--seconds must be at least 1");
        }
        Markdown.table(seconds + " seconds for each parser", "target", "executions", "edges", "result");
        boolean clean = true;
        for (String name : names.isEmpty() ? Target.ALL.keySet() : names) {
            clean &= fuzz(name, Files.createDirectories(folder.resolve(name)).toAbsolutePath());
        }
        return clean ? 0 : 1;
    }

    private boolean fuzz(String name, Path home) throws IOException, InterruptedException {
        Path corpus = Files.createDirectories(home.resolve("corpus"));
        int count = 0;
        for (byte[] sample :
                Objects.requireNonNull(Target.ALL.get(name)).samples().collect()) {
            byte[] input = new byte[1 + sample.length];
            System.arraycopy(sample, 0, input, 1, sample.length);
            Files.write(corpus.resolve("seed-" + count++), input);
        }
        Path log = home.resolve("log");
        int status = new ProcessBuilder(Bench.java(jazzer(name, home)))
                .directory(home.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start()
                .waitFor();
        String said = Files.readString(log, ISO_8859_1);
        boolean clean = status == 0 && !said.contains("== Java Exception");
        Markdown.row(name, last("(?m)^#(\\d+)\\s", said), last("cov: (\\d+)", said), clean ? "clean" : "see " + log);
        return clean;
    }

    /** The memory is small, so that a declared size is refused early and an allocation that trusts one is found. */
    private List<String> jazzer(String name, Path home) {
        return List.of(
                "-ea",
                "-Xmx256m",
                "-Xmn24m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:-OmitStackTraceInFastThrow",
                "-Dsun.misc.unsafe.memory.access=allow",
                "-Dselfstab.memory.megabytes=128",
                "-D" + Target.NAME + "=" + name,
                "-D" + Target.SCRATCH + "=" + home.resolve("input"),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + Target.class.getName(),
                "--instrumentation_includes="
                        + String.join(
                                File.pathSeparator,
                                Objects.requireNonNull(Target.ALL.get(name)).watched()),
                "--instrumentation_excludes=" + UNWATCHED,
                "--disabled_hooks=" + NEEDLESS_HOOKS,
                "--keep_going=20",
                "-max_total_time=" + seconds,
                "-max_len=8192",
                // Otherwise the inputs that reach most code get most turns, and those are the slowest.
                "-entropic_scale_per_exec_time=1",
                "-timeout=100",
                "corpus");
    }

    private static String last(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .reduce("0", (earlier, later) -> later);
    }
}
