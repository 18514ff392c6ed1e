package org.selfstab.store.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.selfstab.store.Field;
import org.selfstab.store.Layout;

class RegisterStoreTest {
    private static final int NODES = 131;

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 7, 56, 57, 58, 59, 61, 63, 64, 65, 123, 128, 256})
    void agreesWithPlainNumbersAtEveryAlignment(int width) {
        Layout.Builder builder = Layout.builder();
        Field high = builder.bits("high", 5);
        Field low = builder.bits("low", width);
        Field whole = builder.group("whole", high, low);
        Layout layout = builder.build();
        BigInteger[] expected = new BigInteger[NODES];
        Arrays.fill(expected, BigInteger.ZERO);
        Random random = new Random(width);
        try (RegisterStore store = new RegisterStore(layout, NODES)) {
            for (int i = 0; i < 2000; i++) {
                int node = random.nextInt(NODES);
                BigInteger value = new BigInteger(layout.width(), random);
                if (random.nextBoolean()) {
                    store.set(node, high, value.shiftRight(width).longValue());
                    store.set(node, low, value.and(low.max()));
                    expected[node] = value;
                } else {
                    long[] difference = new long[RegisterStore.registerWords(layout)];
                    Arrays.setAll(difference, k -> value.shiftRight(64 * k).longValue());
                    store.flip(node, difference, 0);
                    expected[node] = expected[node].xor(value);
                }
            }
            BigInteger packed = BigInteger.ZERO;
            for (int node = 0; node < NODES; node++) {
                assertEquals(expected[node], store.getWide(node, whole));
                if (width < 64) {
                    assertEquals(expected[node].and(low.max()).longValue(), store.get(node, low));
                }
                packed = packed.or(expected[node].shiftLeft(node * layout.width()));
            }
            for (int index = 0; index < store.wordCount(); index++) {
                assertEquals(packed.shiftRight(64 * index).longValue(), store.word(index), "no padding");
            }
            long spare = store.sizeInBytes() - (long) NODES * layout.width() / 8;
            assertTrue(spare >= 8 && spare <= 16);
        }
    }

    @Test
    void refusesValuesOutsideTheDomainAndNodesOutsideTheStore() {
        Layout.Builder builder = Layout.builder();
        Field count = builder.range("count", 5);
        try (RegisterStore store = new RegisterStore(builder.build(), 3)) {
            Exception refusal = assertThrows(IllegalArgumentException.class, () -> store.set(0, count, 6));
            assertEquals("count = 6 is outside its domain 0..5", refusal.getMessage());
            assertThrows(IllegalArgumentException.class, () -> store.set(0, count, -1));
            assertThrows(IndexOutOfBoundsException.class, () -> store.get(3, count));
            assertThrows(IllegalArgumentException.class, () -> store.get(0, builder.bool("foreign")));
        }
    }

    @Test
    void useAfterCloseThrows() {
        Layout.Builder builder = Layout.builder();
        Field flag = builder.bool("flag");
        RegisterStore store = new RegisterStore(builder.build(), 3);
        store.close();
        store.close();
        assertThrows(IllegalStateException.class, () -> store.get(0, flag));
        assertThrows(IllegalStateException.class, () -> store.set(0, flag, 1));
        assertThrows(IllegalStateException.class, () -> store.flip(0, new long[1], 0));
        assertThrows(IllegalStateException.class, store::hash);
        assertNull(System.getProperty("system.properties"), "loading Chronicle leaves no trace");
    }

    @Test
    void addressesBitsPastTwoToThe32() {
        Layout.Builder builder = Layout.builder();
        builder.bits("filler", 1000);
        Field last = builder.bits("last", 41);
        int nodes = 4_200_000;
        try (RegisterStore store = new RegisterStore(builder.build(), nodes)) {
            store.set(nodes - 1, last, 0x155_5555_5555L);
            assertEquals(0x155_5555_5555L, store.get(nodes - 1, last));
            assertEquals(
                    0x155_5555_5555L,
                    store.word((nodes - 1L) * 1041 / 64) >>> (nodes - 1L) * 1041 % 64
                            | store.word((nodes - 1L) * 1041 / 64 + 1) << -((nodes - 1L) * 1041 % 64));
        }
    }
}
