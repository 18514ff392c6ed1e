package org.selfstab.scheduler.internal;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.selfstab.graph.Graph;
import org.selfstab.graph.InputException;
import org.selfstab.scheduler.Chooser;
import org.selfstab.scheduler.Fairness;
import org.selfstab.scheduler.Scheduler;
import org.selfstab.scheduler.Step;

/** Makes a scheduler weakly fair, by adding to its picks the nodes that have waited too long. */
public record PatientScheduler(Scheduler scheduler, long patience) implements Scheduler {
    public static final String SUFFIX = "+patience:";

    public PatientScheduler {
        if (patience < 1) {
            throw new InputException("the patience must be 1 step or more, not " + patience);
        }
    }

    @Override
    public String name() {
        return scheduler.name() + SUFFIX + patience;
    }

    @Override
    public String toString() {
        return name();
    }

    @Override
    public Fairness fairness() {
        return Fairness.WEAKLY_FAIR;
    }

    @Override
    public Chooser start(Graph graph, long seed) {
        return new PatientChooser(scheduler.start(graph, seed), new WaitingQueue(graph.nodeCount()), patience);
    }

    private static final class PatientChooser extends ForwardingChooser {
        private final WaitingQueue queue;
        private final long patience;
        /** The number of the step to come. */
        private long now;

        PatientChooser(Chooser inner, WaitingQueue queue, long patience) {
            super(inner);
            this.queue = queue;
            this.patience = patience;
        }

        @Override
        public void rankChanged(int node, int oldRank, int newRank) {
            super.rankChanged(node, oldRank, newRank);
            if (oldRank == Step.DISABLED) {
                queue.join(node, now);
            } else if (newRank == Step.DISABLED) {
                queue.leave(node);
            }
        }

        @Override
        public void choose(Step step) {
            inner.choose(step);
            now++;
            for (int node = queue.first();
                    node != queue.end() && now - queue.since(node) >= patience;
                    node = queue.behind(node)) {
                step.pick(node);
            }
            for (int i = 0; i < step.pickedCount(); i++) {
                queue.rejoin(step.picked(i), now);
            }
        }

        @Override
        public void save(DataOutput out) throws IOException {
            super.save(out);
            out.writeLong(now);
            for (int node = queue.first(); node != queue.end(); node = queue.behind(node)) {
                out.writeInt(node);
                out.writeLong(queue.since(node));
            }
        }

        @Override
        public void restore(DataInput in) throws IOException {
            super.restore(in);
            now = in.readLong();
            for (int left = queue.size(); left > 0; left--) {
                int node = in.readInt();
                if (!queue.contains(node)) {
                    throw new IOException("node " + node + " waits for its turn, but is not enabled");
                }
                queue.rejoin(node, in.readLong());
            }
        }
    }
}
