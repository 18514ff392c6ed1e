package org.selfstab.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.lang.ref.WeakReference;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.selfstab.engine.Simulation;
import org.selfstab.engine.internal.Kernel;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.Identifiers;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Program;
import org.selfstab.protocols.Protocols;
import org.selfstab.store.internal.RegisterStore;

/** When generated classes are made and unloaded, and what they need of a JVM. */
class CodeLoadingTest {
    private static final String TEXT = "param k = 9 var x: 0..k rule Raise: any u: u.x > x -> x := max u: u.x";

    @Test
    void networksOfOneSizeShareTheirCode() {
        Class<?> code = code(TEXT, Graphs.generate("regular:20:3", 1));
        assertSame(code, code(TEXT, Graphs.generate("regular:20:3", 2)));
        assertNotSame(code, code(TEXT, Graphs.generate("regular:20:4", 1)));
        assertNotSame(code, code(TEXT.replace("9", "8"), Graphs.generate("regular:20:3", 1)));
    }

    @Test
    void onlyTheGivensThatAFileReadsKeepNetworksApart() {
        Bounds light = Bounds.of(9, 2, 4);
        Bounds heavy = light.withMaxWeight(50);
        assertSame(Protocols.parse(TEXT).program(light), Protocols.parse(TEXT).program(heavy));
        String weighted = TEXT + " var sum: 0..maxWeight";
        assertEquals(5, Protocols.parse(weighted).program(light).layout().width());
        assertEquals(10, Protocols.parse(weighted).program(heavy).layout().width());
    }

    @Test
    void oldCodeIsUnloaded() {
        WeakReference<Class<?>> old = new WeakReference<>(code(TEXT + " # old", Graphs.generate("ring:5")));
        for (int nodes = 1; nodes <= 100; nodes++) {
            Protocols.parse(TEXT).program(Bounds.of(nodes, 2, 8));
        }
        for (int tries = 0; tries < 5 && old.get() != null; tries++) {
            System.gc();
        }
        assertNull(old.get());
    }

    private static Class<?> code(String text, Graph graph) {
        Identifiers ids = Identifiers.labels(graph);
        try (Simulation simulation = Simulation.of(graph, Protocols.parse(text)).open()) {
            simulation.run();
            Program program = simulation.program();
            try (RegisterStore store = new RegisterStore(program.layout(), graph.nodeCount())) {
                return Kernel.of(program, graph, ids, store).getClass();
            }
        }
    }

    @Test
    void itRunsOnTheModulePathWithNoJavaCompiler() throws IOException, InterruptedException, URISyntaxException {
        Path tests = Path.of(
                getClass().getProtectionDomain().getCodeSource().getLocation().toURI());
        List<String> modules = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !entry.matches(".*(test-classes|-tests\\.jar)"))
                .toList();
        assumeTrue(ModuleFinder.of(Path.of(modules.get(0)))
                .find("org.selfstab.protocols")
                .isPresent());
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--module-path=" + String.join(File.pathSeparator, modules),
                        "--add-modules=org.selfstab.protocols",
                        "--limit-modules=org.selfstab.protocols,java.se",
                        "--class-path=" + tests,
                        User.class.getName())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertEquals(0, process.waitFor(), output);
        assertTrue(output.contains("org.selfstab.protocols elects 1, and jdk.compiler is absent"), output);
    }

    static final class User {
        private User() {}

        public static void main(String[] arguments) {
            try (Simulation simulation = Simulation.of(Graphs.generate("ring:90"), Protocols.parse("include c-le"))
                    .open()) {
                simulation.run();
                System.out.println(Protocols.class.getModule().getName() + " elects " + simulation.leaders().length
                        + ", and jdk.compiler is "
                        + (ModuleLayer.boot().findModule("jdk.compiler").isPresent() ? "present" : "absent"));
            }
        }
    }
}
