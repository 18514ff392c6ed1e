package org.selfstab.scheduler.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NodeSetTest {
    /** The sizes lie on both sides of each new level. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 63, 64, 65, 4095, 4096, 4097, 262_143, 262_144, 262_145})
    void behavesAsASortedSet(int nodes) {
        NodeSet set = new NodeSet(nodes);
        TreeSet<Integer> model = new TreeSet<>();
        SplittableRandom random = new SplittableRandom(nodes);
        for (int turn = 0; turn < 2000; turn++) {
            int node = random.nextInt(4) == 0 ? nodes - 1 - random.nextInt(Math.min(3, nodes)) : random.nextInt(nodes);
            boolean filling = turn / 250 % 2 == 0;
            if (filling == (random.nextInt(10) > 0)) {
                set.add(node);
                model.add(node);
            } else {
                node = Objects.requireNonNullElse(model.ceiling(node), node);
                set.remove(node);
                model.remove(node);
            }
            assertEquals(model.size(), set.size());
            assertEquals(model.contains(node), set.contains(node));
            for (int from : new int[] {-1, 0, node, node + 1, random.nextInt(nodes), nodes, Integer.MAX_VALUE}) {
                assertEquals(Objects.requireNonNullElse(model.ceiling(from), -1), set.next(from));
            }
            if (turn % 50 == 0) {
                assertEquals(
                        List.copyOf(model),
                        IntStream.range(0, set.size()).mapToObj(set::get).toList());
            }
        }
    }

    @Test
    void refusesAnIndexPastItsMembers() {
        NodeSet set = new NodeSet(100);
        set.add(70);
        assertThrows(IndexOutOfBoundsException.class, () -> set.get(1));
        assertThrows(IndexOutOfBoundsException.class, () -> set.get(-1));
    }
}
