package org.selfstab.engine.internal;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.III_Result;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.internal.CsrGraph;

/** A worker passes on a batch and tries to take it back, while another tries to take it too. */
@JCStressTest
@Outcome(id = "7, -1, -1", expect = ACCEPTABLE, desc = "The owner took the batch.")
@Outcome(id = "-1, 7, -1", expect = ACCEPTABLE, desc = "The thief took the batch, and saw what it holds.")
@Outcome(expect = FORBIDDEN, desc = "The batch was lost, taken twice, or seen before it was written.")
@State
@NullMarked
public class OutboxStress {
    private static final Regions REGIONS = new Regions(CsrGraph.of(Graphs.generate("ring:64")), 1, 2);

    private final Outbox outbox = new Outbox(new BatchPool(REGIONS, 0, 1), 0);

    @Actor
    public void owner(III_Result taken) {
        outbox.withRoomFor(1).add(7, 0);
        outbox.flush();
        taken.r1 = firstNode(outbox.take());
    }

    @Actor
    public void thief(III_Result taken) {
        taken.r2 = firstNode(outbox.take());
    }

    @Arbiter
    public void leftOver(III_Result taken) {
        taken.r3 = firstNode(outbox.take());
    }

    private static int firstNode(@Nullable Batch batch) {
        return batch == null ? -1 : batch.length * batch.node(0);
    }
}
