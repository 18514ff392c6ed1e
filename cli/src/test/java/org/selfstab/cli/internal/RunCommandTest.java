package org.selfstab.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class RunCommandTest {
    @Test
    void electsOneLeader() throws Exception {
        assertEquals(1L, Cli.run("run", "ring:20", "--json").assertOk().json().get("leaderCount"));
        Cli.run("run", "ring:20", "--jsno").assertRefused("--jsno");
        try (ChildCli child = ChildCli.start("run", "ring:20")) {
            child.await().assertOk();
        }
    }
}
