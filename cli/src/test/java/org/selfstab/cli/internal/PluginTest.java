package org.selfstab.cli.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.selfstab.cli.internal.terminal.ExitStatus;

public class PluginTest {
    private static final String PROTOCOL = """
            import org.selfstab.protocol.*;
            import org.selfstab.store.*;

            public class Raise implements Protocol {
                enum Rule { RAISE }

                public String name() { return "raise"; }

                public Program program(Bounds bounds) {
                    if (bounds.nodes() == 99) throw new IllegalStateException("too many");
                    Layout.Builder register = Layout.builder();
                    Field flag = register.range("flag", 1);
                    return Program.builder(register.build()).tolerates(Tolerance.UNFAIR).layer(Layer.of(Rule.values(), v -> {
                        if (v.degree() == 0) throw new IllegalStateException("a lonely node");
                        if (v.degree() == 3) {
                            System.err.println("looping");
                            while (v.degree() == 3) java.util.concurrent.locks.LockSupport.park();
                        }
                        if (v.get(Neighborhood.SELF, flag) == 1) return null;
                        v.set(flag, 1);
                        return Rule.RAISE;
                    })).build();
                }
            }
            """;
    private static final String SCHEDULER = """
            import org.selfstab.scheduler.*;

            public class Least implements Scheduler {
                public String name() { return "least"; }

                public Chooser start(org.selfstab.graph.Graph graph, long seed) {
                    return step -> step.pick(step.enabled(0));
                }
            }
            """;

    @TempDir
    static Path directory;

    private static Path protocolJar;
    private static Path schedulerJar;

    @BeforeAll
    static void buildTheJars() throws IOException {
        protocolJar = jar(directory, "Raise", PROTOCOL, "org.selfstab.protocol.Protocol");
        schedulerJar = jar(directory, "Least", SCHEDULER, "org.selfstab.scheduler.Scheduler");
    }

    public static Path jar(Path directory, String name, String source, String service) throws IOException {
        Path classes = directory.resolve(name);
        Files.writeString(
                Files.createDirectories(classes.resolve("META-INF/services")).resolve(service), name);
        Path file = Files.writeString(directory.resolve(name + ".java"), source);
        Path jar = directory.resolve(name + " plugin.jar");
        tool("javac", "-proc:none", "-cp", System.getProperty("java.class.path"), "-d", classes, file);
        tool("jar", "cf", jar, "-C", classes, ".");
        return jar;
    }

    private static void tool(String name, Object... args) {
        assertEquals(0, ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, Cli.words(args)));
    }

    @Test
    void jarsLoadBeforeAndAfterTheCommandAndForThatCommandOnly() {
        Map<String, Object> json = Cli.run(
                        "--plugin",
                        protocolJar,
                        "run",
                        "ring:7",
                        "--protocol",
                        "raise",
                        "--init",
                        "zero",
                        "--scheduler",
                        "least",
                        "--plugin",
                        schedulerJar,
                        "--json")
                .assertOk()
                .json();
        assertEquals(7L, json.get("steps"));
        assertEquals(Map.of("Raise", 7L), json.get("movesByRule"));
        Cli.run("run", "ring:7", "--protocol", "raise").assertRefused("no protocol 'raise'");
    }

    @Test
    void otherCommandsSeeThemToo() {
        String script = Cli.run("completion", "--plugin", protocolJar, "--plugin", schedulerJar)
                .assertOk()
                .out();
        assertTrue(script.contains("\"raise\"") && script.contains("\"least\""));
    }

    @Test
    void aFileThatProvidesNothingIsRefused() {
        Cli.run("run", "ring:7", "--plugin", protocolJar, "--plugin", directory.resolve("Least.java"))
                .assertRefused("Least.java", "META-INF/services");
    }

    @Test
    void noOutputOverwritesAJar() {
        Cli.run("run", "ring:7", "--plugin", protocolJar, "--save", protocolJar)
                .assertRefused("would overwrite", "--plugin");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aSecondInterruptEndsARuleThatNeverReturns(@TempDir Path outputs) throws Exception {
        try (ChildCli child = ChildCli.start(
                "run", "star:4", "--protocol", "raise", "--plugin", protocolJar, "--trace", outputs.resolve("trace"))) {
            child.awaitCondition(() -> child.err().contains("looping"));
            child.signal("INT");
            child.awaitCondition(() -> child.err().contains("another Ctrl-C"));
            child.signal("INT");
            assertEquals("", child.await().assertStatus(128 + 2).out());
        }
        assertArrayEquals(new String[0], outputs.toFile().list());
    }

    @Test
    void aRuleThatThrowsIsOneMessageAndNoVerdict() {
        Cli crashed = Cli.run("run", "path:1", "--protocol", "raise", "--plugin", protocolJar)
                .assertStatus(ExitStatus.BUG);
        assertEquals(
                "selfstab: the rule Raise failed at node '0' in step 1: a lonely node (Raise.java, line 14)",
                crashed.err().strip());
        Cli checked = Cli.run("check", "path:1", "--protocol", "raise", "--plugin", protocolJar)
                .assertStatus(ExitStatus.BUG);
        assertEquals(crashed.err().replace(" in step 1", ""), checked.err());
    }

    @Test
    void anyOtherBugInAPluginShowsItsStackTrace() {
        Cli crashed = Cli.run("run", "ring:99", "--protocol", "raise", "--plugin", protocolJar)
                .assertStatus(ExitStatus.BUG);
        assertTrue(
                crashed.err().contains("too many") && crashed.err().contains("at Raise.program(Raise.java"),
                crashed.err());
    }

    @Test
    void aSnapshotGoesOnOnlyWithTheCodeThatSavedIt(@TempDir Path other) throws IOException {
        Path snapshot = other.resolve("run.snapshot");
        Cli.run(
                        "run",
                        "ring:7",
                        "--protocol",
                        "raise",
                        "--init",
                        "zero",
                        "--scheduler",
                        "least",
                        "--patience",
                        9,
                        "--max-steps",
                        2,
                        "--plugin",
                        protocolJar,
                        "--plugin",
                        schedulerJar,
                        "--save",
                        snapshot)
                .assertStatus(1);
        BiFunction<Path, Path, Cli> resume = (protocol, scheduler) ->
                Cli.run("run", "ring:7", "--resume", snapshot, "--plugin", protocol, "--plugin", scheduler);
        String service = "org.selfstab.protocol.Protocol";
        resume.apply(jar(other, "Raise", PROTOCOL, service), schedulerJar).assertOk();
        resume.apply(jar(other, "Raise", PROTOCOL.replace("flag) == 1", "flag) >= 0"), service), schedulerJar)
                .assertRefused("code of the protocol raise has changed");
        resume.apply(
                        protocolJar,
                        jar(
                                other,
                                "Least",
                                SCHEDULER.replace("enabled(0)", "nextEnabled(0)"),
                                "org.selfstab.scheduler.Scheduler"))
                .assertRefused("code of the scheduler least");
    }
}
