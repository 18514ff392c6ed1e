package org.selfstab.bench.elections;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.selfstab.protocol.Protocol;
import org.selfstab.protocols.Protocols;
import org.selfstab.prove.Prover;

class ConvergenceBoundsTest {
    @Test
    void findsTheLeastBoundThatTheProverAccepts() throws Exception {
        Protocol countdown = Protocols.parse("protocol countdown var x: 0..20 legitimate x == 0"
                + " rule Down: x > 0 -> x := if x > id * degree + (hash & 3) then 0 else x - 1");
        AtomicInteger bound = new AtomicInteger();
        for (Callable<Object> search : ConvergenceBounds.searches(countdown, 2, bound)) {
            search.call();
        }
        assertTrue(Prover.of(countdown, 2).claims().within(bound.get()).run().holds());
        assertFalse(
                Prover.of(countdown, 2).claims().within(bound.get() - 1).run().holds());
    }
}
