package org.selfstab.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.selfstab.bench.elections.ConvergenceBounds;
import org.selfstab.bench.elections.DroppedRules;
import org.selfstab.bench.elections.ElectionProofs;
import org.selfstab.bench.elections.TieSearch;
import org.selfstab.bench.fuzz.Fuzzing;
import org.selfstab.bench.timing.BaselineComparison;
import org.selfstab.bench.timing.CheckerRate;
import org.selfstab.bench.timing.CheckoutComparison;
import org.selfstab.bench.timing.JBotSimComparison;
import org.selfstab.bench.timing.LoadingComparison;
import org.selfstab.bench.timing.Pace;
import org.selfstab.graph.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The commands that {@code bench/run} starts. Only a wrong result is a failure. */
@Command(
        name = "bench/run",
        subcommands = {
            BaselineComparison.class,
            CheckoutComparison.class,
            Pace.class,
            JBotSimComparison.class,
            LoadingComparison.class,
            CheckerRate.class,
            Fuzzing.class,
            ElectionProofs.class,
            ConvergenceBounds.class,
            DroppedRules.class,
            TieSearch.class
        },
        showDefaultValues = true,
        sortOptions = false,
        scope = ScopeType.INHERIT)
public final class Bench {
    /** The checkout, which {@code bench/run} names. */
    public static final Path ROOT = Path.of(System.getProperty("selfstab.root", "."));

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Prints this help.")
    boolean help;

    private Bench() {}

    /** The command for a fresh JVM with this one's class path. */
    public static List<String> java(List<String> arguments) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return Stream.concat(Stream.of(java, "-cp", System.getProperty("java.class.path")), arguments.stream())
                .toList();
    }

    public static void main(String[] args) {
        System.exit(new CommandLine(new Bench())
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    if (!(failure instanceof InputException)) {
                        throw failure;
                    }
                    System.err.println("bench: " + failure.getMessage());
                    return 2;
                })
                .execute(args));
    }
}
