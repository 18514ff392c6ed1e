package org.selfstab.cli.internal.run;

import java.util.List;
import org.selfstab.compiler.internal.RuleProtocol;
import org.selfstab.engine.Simulation;
import org.selfstab.engine.Start;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.Identifiers;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.Protocol;
import org.selfstab.protocols.internal.BuiltIn;
import org.selfstab.run.internal.RunOption;
import org.selfstab.run.internal.RunSpec;
import org.selfstab.scheduler.Schedulers;

/**
 * Runs a protocol on small graphs while the real one loads, so that the JIT compiler works on a core that would be idle. A
 * plug-in is never run on a graph that its user did not give.
 */
public final class WarmUp implements AutoCloseable {

    /** Each gets its own generated class. With fewer than three, the JIT compiler would inline them, and later start over. */
    private static final List<String> STAND_INS = List.of("ba:3000:4", "grid:40x40", "ba:2000:3");

    private static final int LAPS = 12;

    /** A lap ends once its steps have had so many enabled nodes in all. */
    private static final int NODES_A_LAP = 50_000;

    private volatile boolean isLoading = true;

    /** Begins at once, if it can help. */
    WarmUp(RunSpec spec) {
        if (canHelp(spec)) {
            Thread thread = new Thread(() -> runLaps(spec), "selfstab-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** Reads the built-in rule file that a command line seems to name, while the command line itself is still being parsed. */
    public static void readAhead(List<String> arguments) {
        int option = arguments.indexOf("--protocol");
        if (arguments.indexOf("run") == 0 && option + 1 < arguments.size()) {
            String name = option < 0 ? BuiltIn.PROTOCOLS.get(0).name() : arguments.get(option + 1);
            Thread thread = new Thread(
                    () -> BuiltIn.PROTOCOLS.stream()
                            .filter(protocol -> protocol.name().equals(name))
                            .forEach(Protocol::options),
                    "selfstab-read-ahead");
            thread.setDaemon(true);
            thread.start();
        }
    }

    static boolean canHelp(RunSpec spec) {
        return spec.threads() > 1
                && spec.protocol().resolve() instanceof RuleProtocol
                && Schedulers.named(spec.get(RunOption.SCHEDULER))
                        .getClass()
                        .getName()
                        .startsWith("org.selfstab.scheduler.internal.");
    }

    private void runLaps(RunSpec spec) {
        try {
            for (int lap = 0; lap < LAPS && isLoading; lap++) {
                runLap(spec, lap);
            }
        } catch (InputException unsuited) {
            // The protocol or its options need another kind of graph. The real run only starts colder.
        }
    }

    /** Returns how many nodes it tried. */
    int runLap(RunSpec spec, int lap) {
        Graph graph = Graphs.generate(STAND_INS.get(lap % STAND_INS.size()));
        try (Simulation simulation = spec.builder(graph)
                .identifiers(Identifiers.shuffled(graph, lap))
                .start(spec.get(RunOption.INIT).equals("clean") ? Start.clean() : Start.random())
                .seed(lap)
                .threads(1)
                .open()) {
            int tried = 0;
            while (tried < NODES_A_LAP && isLoading && !simulation.isLegitimate()) {
                tried += simulation.enabledCount() + 1;
                simulation.step();
            }
            return tried;
        }
    }

    @Override
    public void close() {
        isLoading = false;
    }
}
