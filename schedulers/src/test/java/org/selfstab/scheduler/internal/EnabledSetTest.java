package org.selfstab.scheduler.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.selfstab.scheduler.Chooser;
import org.selfstab.scheduler.Step;

class EnabledSetTest {
    /** The last two rules share a rank. */
    private static final int[] RANKS = {0, 5, 127, 127};

    private final IntArrayList picks = new IntArrayList();

    @Test
    void tellsTheChooserOfRealChangesOnly() {
        List<List<Integer>> heard = new ArrayList<>();
        EnabledSet enabledSet = enabledSet(10, new Chooser() {
            @Override
            public void choose(Step step) {}

            @Override
            public void rankChanged(int node, int oldRank, int newRank) {
                heard.add(List.of(node, oldRank, newRank));
            }
        });
        for (int rule : new int[] {Step.DISABLED, 0, 0, 2, 3, Step.DISABLED}) {
            enabledSet.setRule(3, rule);
        }
        assertEquals(List.of(List.of(3, -1, 0), List.of(3, 0, 127), List.of(3, 127, -1)), heard);
        assertEquals(0, enabledSet.enabledCount());
    }

    @Test
    void countsAPickOnceAndForgetsItAtTheNextStep() {
        EnabledSet enabledSet = enabledSet(128, step -> {
            step.pick((int) step.number());
            step.pick((int) step.number());
            assertTrue(step.isPicked((int) step.number()));
            assertFalse(step.isPicked(64 + 127 - (int) step.number()));
        });
        enabledSet.setRule(64, 0);
        enabledSet.setRule(127, 2);
        enabledSet.choose(64, picks);
        enabledSet.choose(127, picks);
        assertEquals(1, enabledSet.pickedCount());
        assertEquals(127, enabledSet.picked(0));
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 0, 5})
    void refusesAPickThatIsNotEnabled(int node) {
        EnabledSet enabledSet = enabledSet(5, step -> step.pick(node));
        enabledSet.setRule(1, 0);
        assertThrows(IllegalArgumentException.class, () -> enabledSet.choose(0, picks));
    }

    @Test
    void refusesAnEmptyChoice() {
        EnabledSet enabledSet = enabledSet(5, step -> {});
        enabledSet.setRule(1, 0);
        assertThrows(IllegalStateException.class, () -> enabledSet.choose(0, picks));
    }

    private static EnabledSet enabledSet(int nodes, Chooser chooser) {
        return new EnabledSet(nodes, RANKS, chooser, new FakeRegisters());
    }
}
