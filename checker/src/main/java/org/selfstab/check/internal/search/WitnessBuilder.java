package org.selfstab.check.internal.search;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.selfstab.check.internal.model.Instance;
import org.selfstab.check.internal.model.Successors;
import org.selfstab.check.internal.model.TransitionSystem;
import org.selfstab.check.internal.model.Walk;
import org.selfstab.graph.InputException;
import org.selfstab.scheduler.Fairness;
import org.selfstab.trace.Claim;
import org.selfstab.trace.Loop;
import org.selfstab.trace.Trace;

/** Turns what a search found into a short trace, which a replay has confirmed. */
public final class WitnessBuilder {
    private final TransitionSystem model;
    private final Fairness fairness;
    private final long seed;
    private final IntPredicate mayBeginAt;
    private final PathFinder paths;
    private final PathFinder.Restriction outside;

    /** @param mayBeginAt whether a counterexample may begin at the violation itself, and so leave out the way there */
    public WitnessBuilder(TransitionSystem model, Fairness fairness, long seed, IntPredicate mayBeginAt) {
        this.model = model;
        this.fairness = fairness;
        this.seed = seed;
        this.mayBeginAt = mayBeginAt;
        this.paths = new PathFinder(model);
        this.outside = new PathFinder.Restriction(from -> !model.isLegitimate(from), action -> true);
    }

    Trace deadlock(int deadlock, int start) {
        return write(
                paths.shortest(origin(deadlock, start), outside, (step, target) -> step.enabled == 0), Claim.DEADLOCK);
    }

    Trace notClosed(int legitimate, int successor, int start) {
        PathFinder.Goal leaving = (step, target) -> target == successor && model.isLegitimate(step);
        return write(paths.shortest(origin(legitimate, start), PathFinder.ANYWHERE, leaving), Claim.NOT_CLOSED);
    }

    Trace reach(int configuration, int start, Claim claim) {
        int from = origin(configuration, start);
        PathFinder.Goal arriving = (step, target) -> target == configuration;
        return write(
                from == configuration ? new Walk(from) : paths.shortest(from, PathFinder.ANYWHERE, arriving), claim);
    }

    Trace livelock(FairEndComponent component, int start) {
        return lasso(component, start, outside, Claim::livelock);
    }

    Trace starvation(FairEndComponent component, int start, int node, String recurrence) {
        return lasso(component, start, PathFinder.ANYWHERE, loop -> Claim.starvation(loop, node, recurrence));
    }

    private int origin(int violation, int start) {
        return mayBeginAt.test(violation) ? violation : start;
    }

    private Trace lasso(
            FairEndComponent component, int start, PathFinder.Restriction approach, Function<Loop, Claim> claim) {
        boolean randomized = model.hasDrawn();
        Walk loop = new LoopFinder(model, paths, component, fairness).shortLoop();
        IntSet onLoop = IntOpenHashSet.toSet(IntStream.range(0, loop.length()).map(loop::configuration));
        Walk stem = paths.shortest(origin(loop.last(), start), approach, (step, target) -> onLoop.contains(target));
        Loop shape = new Loop(stem.length(), fairness, randomized);
        return write(stem.goRound(loop), claim.apply(shape));
    }

    Trace write(Walk walk, Claim claim) {
        Instance instance = model.instance;
        model.load(walk.configuration(0));
        Trace.Builder steps =
                Trace.from(instance.protocol, instance.draft).seed(seed).scheduler(model.daemon.toString());
        Successors at = model.newSuccessors();
        for (int i = 0; i < walk.length(); i++) {
            model.expand(walk.configuration(i), at).seek(walk.steps().get(i));
            int[] movers = IntStream.range(0, instance.nodes).filter(at::moves).toArray();
            steps.step(movers);
            for (int node : movers) {
                steps.answers(
                        node, at.effect(node).answers(false), at.effect(node).answers(true));
            }
        }
        Trace trace = steps.build(claim);
        try {
            trace.confirm();
            return trace;
        } catch (InputException refuted) {
            throw new IllegalStateException(instance.unrepeatable().getMessage(), refuted);
        }
    }
}
