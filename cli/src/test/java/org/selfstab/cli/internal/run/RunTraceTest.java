package org.selfstab.cli.internal.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.selfstab.cli.internal.run.Runs.result;
import static org.selfstab.cli.internal.run.Runs.run;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.selfstab.protocols.Protocols;
import org.selfstab.trace.Trace;

class RunTraceTest {
    @TempDir
    Path directory;

    @Test
    void recordsEveryStepAndFault() {
        Path file = directory.resolve("run.trace");
        String options = "grid:3x3 --scheduler distributed --faults 3";
        Map<String, Object> json = result(options + " --trace", file);
        assertEquals(result(options), json);
        Trace trace = Trace.read(file, Protocols::named);
        trace.confirm();
        assertEquals(
                (Long) json.get("steps") + (Long) ((Map<?, ?>) json.get("recovery")).get("steps"), trace.stepCount());
        assertEquals(json.get("stateHash"), result("--init", file + "@last").get("stateHash"));
    }

    @Test
    void startsFromAnyConfigurationOfATrace() {
        Path file = directory.resolve("me@2");
        Map<String, Object> whole = result("ring:9 --depth-bits 2 --ids wide:12 --trace", file);
        assertEquals(whole, result("--init", file));
        assertEquals(whole, result("ring:9 --protocol c-le --init", file + "@0"));

        Map<String, Object> rest = result("--init", file + "@4");
        assertEquals((Long) whole.get("steps") - 4, rest.get("steps"));
        assertEquals(whole.get("stateHash"), rest.get("stateHash"));
        assertEquals(0L, result("--init", file + "@last").get("steps"));

        run("--init", file + "@100000").assertRefused("no 100000");
        run("ring:10 --init", file).assertRefused("another graph");
        run("--ids labels --init", file).assertRefused("identifiers");
        run("--protocol max-flood --init", file).assertRefused("c-le");
        run("--init", file + "@4", "--trace", file).assertRefused("would overwrite");
    }

    @Test
    void aResumedRunRecordsTheStepsThatAreLeft() {
        Path snapshot = directory.resolve("run.snapshot");
        Path file = directory.resolve("run.trace");
        run("ring:21 --protocol herman --max-steps 3 --save", snapshot).assertStatus(1);
        Map<String, Object> json = result("ring:21 --resume", snapshot, "--trace", file);
        Trace trace = Trace.read(file, Protocols::named);
        trace.confirm();
        assertEquals((Long) json.get("steps") - 3, trace.stepCount());
    }
}
