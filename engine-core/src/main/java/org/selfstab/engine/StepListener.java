package org.selfstab.engine;

/** Watches a run. It is called on the running thread after each step, and may read the simulation or cancel it. */
@FunctionalInterface
public interface StepListener {
    void onStep(StepEvent event);
}
