package org.selfstab.scheduler.internal;

import java.math.BigDecimal;
import org.selfstab.graph.Graph;
import org.selfstab.graph.InputException;
import org.selfstab.scheduler.Chooser;
import org.selfstab.scheduler.Fairness;
import org.selfstab.scheduler.Scheduler;

/** Tosses a coin for each enabled node. */
public record Distributed(double probability) implements Scheduler {
    public Distributed {
        if (!(probability > 0 && probability <= 1)) {
            throw new InputException("distributed:P needs a probability above 0 and at most 1, not " + probability);
        }
    }

    @Override
    public String name() {
        return "distributed:"
                + BigDecimal.valueOf(probability).stripTrailingZeros().toPlainString();
    }

    @Override
    public Fairness fairness() {
        return Fairness.WEAKLY_FAIR;
    }

    @Override
    public Chooser start(Graph graph, long seed) {
        long coins = Draws.stream(seed, "distributed");
        long threshold = (long) (probability * 0x1p53);
        return step -> {
            long stepCoins = Draws.at(coins, step.number());
            for (int node = step.nextEnabled(0); node >= 0; node = step.nextEnabled(node + 1)) {
                if (Draws.at(stepCoins, node) >>> 11 < threshold) {
                    step.pick(node);
                }
            }
            if (step.pickedCount() == 0) {
                step.pick(step.enabled((int) Draws.below(Draws.at(stepCoins, -1), step.enabledCount())));
            }
        };
    }
}
