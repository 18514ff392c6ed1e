package org.selfstab.cli.internal.check;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.selfstab.cli.internal.Cli;

class ProveTest {
    @TempDir
    Path folder;

    @Test
    void aProofSaysWhatItCovers() {
        Map<String, Object> json =
                Cli.run("prove", "matching", "--nodes", 3, "--json").assertOk().json();
        assertEquals(true, json.get("holds"));
        assertEquals("4", String.valueOf(json.get("graphs")));
        assertNull(json.get("violation"));
        assertEquals(List.of("deadlock", "closure", "domains"), json.get("claims"));

        String text = Cli.run("prove", "dijkstra-k", "--nodes", 3, "--set", "k=4", "--claims", "closure")
                .assertOk()
                .out();
        for (String part : List.of("k 4", "that the protocol accepts", "every order of the ports", "not claimed")) {
            assertTrue(text.contains(part), text);
        }
    }

    @Test
    void aCounterexampleIsATraceThatReplays() throws IOException {
        Path rules = Files.writeString(folder.resolve("count.rules"), "var x: 0..3 rule Down: x > 0 -> x := x - 1");
        Path trace = folder.resolve("slow.trace");
        Cli.run("prove", rules, "--nodes", 2, "--within", 3).assertOk();
        Cli slow = Cli.run("prove", rules, "--nodes", 2, "--within", 2, "--trace", trace, "--json");
        slow.assertStatus(1);
        assertEquals("not-converged", slow.json().get("violation"));
        Cli.run("prove", rules, "--nodes", 2, "--trace", rules).assertStatus(2);
        Files.delete(rules);
        assertTrue(Cli.run("replay", trace).out().contains("not legitimate within 2 steps"));
    }

    @Test
    void aStoppedProofOrAMistakeGivesNoVerdict() {
        for (String options :
                List.of("--nodes 6 --timeout 1ms", "--nodes 9", "--nodes 3 --id-bits 1", "--nodes 2 --assume colour")) {
            Cli run = Cli.run((Object[]) ("prove c-le " + options).split(" ", -1));
            run.assertStatus(2);
            assertEquals("", run.out(), options);
        }
    }
}
