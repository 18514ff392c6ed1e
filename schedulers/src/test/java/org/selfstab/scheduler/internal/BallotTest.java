package org.selfstab.scheduler.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.selfstab.scheduler.Chooser;
import org.selfstab.scheduler.Step;

class BallotTest {
    @Test
    void tellsTheChooserOfRealChangesOnly() {
        List<List<Integer>> heard = new ArrayList<>();
        Ballot ballot = new Ballot(10, new Chooser() {
            @Override
            public void choose(Step step) {}

            @Override
            public void rankChanged(int node, int oldRank, int newRank) {
                heard.add(List.of(node, oldRank, newRank));
            }
        });
        for (int rank : new int[] {Step.DISABLED, 0, 0, 127, Step.DISABLED}) {
            ballot.setRank(3, rank);
        }
        assertEquals(List.of(List.of(3, -1, 0), List.of(3, 0, 127), List.of(3, 127, -1)), heard);
        assertEquals(0, ballot.enabledCount());
    }

    @Test
    void countsAPickOnceAndForgetsItAtTheNextStep() {
        Ballot ballot = new Ballot(128, step -> {
            step.pick((int) step.number());
            step.pick((int) step.number());
        });
        ballot.setRank(64, 0);
        ballot.setRank(127, 2);
        ballot.hold(64);
        ballot.hold(127);
        assertEquals(1, ballot.pickedCount());
        assertEquals(127, ballot.picked(0));
        assertTrue(ballot.isPicked(127));
        assertFalse(ballot.isPicked(64));
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 0, 5})
    void refusesAPickThatIsNotEnabled(int node) {
        Ballot ballot = new Ballot(5, step -> step.pick(node));
        ballot.setRank(1, 0);
        assertThrows(IllegalArgumentException.class, () -> ballot.hold(0));
    }

    @Test
    void refusesAnEmptyChoice() {
        Ballot ballot = new Ballot(5, step -> {});
        ballot.setRank(1, 0);
        assertThrows(IllegalStateException.class, () -> ballot.hold(0));
    }
}
