package org.selfstab.protocols.internal.setup;

import java.util.Optional;
import org.selfstab.compiler.internal.Setup;
import org.selfstab.protocol.Given;
import org.selfstab.protocol.internal.Ring;

/** The table of setups. */
public final class Setups {
    private static final String COLORED = "color != 0 and (repeated u in closed: u.color) == 0";
    private static final String NO_CYCLE = " and top(P) != none";
    private static final String NO_LONG_CYCLE = " and top(if child(P) then none else P) != none";

    /**
     * Unlike having no long cycle, this lasts. A root of ST can join a descendant whose signature is false, but some node of
     * that cycle then exceeds its parent, and cuts itself loose.
     */
    private static final String NO_CYCLE_OF_ONE_SIGNATURE =
            " and top(if child(P) or P.R != R then none else P) != none";

    private static final String IDENTIFIED = "ID == id + min(1, total(if id == 0 then 1 else 0))";
    private static final String CONFINED = IDENTIFIED + " and (p == 0 or any u: u.ID == p)";
    private static final String TURNING = CONFINED + NO_LONG_CYCLE + " and (new == 0 or any u: u.ID == new)";
    private static final String CHAINED = "below != above and (if isRoot then below == none else below.above == self)"
            + " and (above == none or above.below == self)";

    private Setups() {}

    public static Optional<Setup> named(String name) {
        Setup setup = new Setup();
        return Optional.ofNullable(
                switch (name) {
                    case "c-le" -> setup.sampling(CompactSampler::trees);
                    case "lean-le", "port-le" -> setup.sampling(LeanSampler::write);
                    case "le" -> setup.sampling(SilentSampler::election);
                    case "c-color" -> setup.sampling(CompactSampler::colors);
                    case "c-st" -> colored(CompactSampler::trees);
                    case "c-break" -> colored(CompactSampler::labels).clean(BlockLabels::plant);
                    case "break" -> colored(SilentSampler::minima).clean(SilentSampler::plant);
                    case "freeze" -> acyclic(CompactSampler::pointers, false).clean(ColorPointer::plant);
                    case "st" -> acyclic(SilentSampler::signatures, true);
                    case "printed-c-color" -> setup.assuming(IDENTIFIED, PrintedStarts::identify);
                    case "printed-freeze" -> setup.assuming(CONFINED + NO_CYCLE, PrintedStarts::forest);
                    case "printed-break" -> setup.assuming(CONFINED, PrintedStarts::anyPointers);
                    case "printed-st" -> setup.assuming(TURNING, PrintedStarts::turningForest);
                    case "ring" -> setup.checking(Ring::check);
                    case "odd-ring" -> setup.checking(Topologies::checkOddRing).clean(Topologies::alternate);
                    case "chain" ->
                        setup.checking(Topologies::checkChain, Given.ROOT).assuming(CHAINED, Topologies::linkChain);
                    case "forest" -> setup.checking(Topologies::checkForest);
                    case "positive-weights" ->
                        setup.checking(Topologies::checkWeights).assuming("all u: weight(u) > 0", null);
                    default -> null;
                });
    }

    private static Setup colored(Setup.Sampler sampler) {
        return new Setup()
                .sampling(sampler)
                .assuming(COLORED, (file, draft) -> FixedColoring.mend(draft, file.field("color")));
    }

    private static Setup acyclic(Setup.Sampler sampler, boolean keepsPairs) {
        return new Setup()
                .sampling(sampler)
                .assuming(COLORED + (keepsPairs ? NO_CYCLE_OF_ONE_SIGNATURE : NO_CYCLE), (file, draft) -> {
                    FixedColoring.mend(draft, file.field("color"));
                    ColorPointer.parent(file).cutCycles(draft, keepsPairs);
                });
    }
}
