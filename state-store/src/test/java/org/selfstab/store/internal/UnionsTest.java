package org.selfstab.store.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.selfstab.store.Field;
import org.selfstab.store.Layout;

class UnionsTest {
    // mode 0:     mmm ccc00
    // mode 1:     mmm 00000
    // mode 2..4:  mmm g0 ll0   or   mmm g1 rrr
    private final Layout.Builder builder = Layout.builder();
    private final Field mode = builder.range("mode", 4);
    private final Field count = builder.form(mode, 0).range("count", 5);
    private final Field gap = builder.form(mode, 2, 4).bool("gap");
    private final Field side = builder.enumeration("side", "west", "east");
    private final Field left = builder.form(side, 0).range("left", 2);
    private final Field right = builder.form(side, 1).range("right", 6);
    private final Field inner = builder.endUnion("inner");
    private final Field outer = builder.endUnion("outer");
    private final Layout layout = builder.build();

    private static Set<Long> allowed() {
        Set<Long> registers = new TreeSet<>();
        for (long bits = 0; bits < 5 << 5; bits++) {
            long low = bits & 7;
            boolean inForm = (bits & 8) == 0 ? low % 2 == 0 && low <= 4 : low <= 6;
            if (bits < 32 ? bits % 4 == 0 && bits <= 20 : bits < 64 ? bits == 32 : inForm) {
                registers.add(bits);
            }
        }
        return registers;
    }

    @Test
    void aUnionIsAsWideAsItsWidestForm() {
        assertEquals(8, layout.width());
        assertEquals(List.of(outer, inner), layout.unions());
        assertEquals("mode = 2..4", String.valueOf(inner.form()));
        assertEquals(BigInteger.valueOf(allowed().size()), new Unions(layout).registerCount(0));
    }

    @Test
    void takesExactlyTheAllowedRegisters() {
        Set<Long> allowed = allowed();
        try (RegisterStore store = new RegisterStore(layout, 1)) {
            for (long bits = 0; bits < 256; bits++) {
                long tried = bits;
                long before = store.get(0, outer);
                if (allowed.contains(bits)) {
                    store.set(0, outer, bits);
                    assertEquals(bits, store.word(0));
                } else {
                    assertThrows(IllegalArgumentException.class, () -> store.set(0, outer, tried));
                    assertEquals(before, store.word(0));
                }
            }
        }
    }

    @Test
    void membersOfOtherFormsReadAsZero() {
        try (RegisterStore store = new RegisterStore(layout, 1)) {
            for (long bits : allowed()) {
                store.set(0, outer, bits);
                boolean east = (bits & 8) != 0;
                assertEquals(bits < 32 ? bits >> 2 : 0, store.get(0, count));
                assertEquals(bits >= 64 && !east ? bits >> 1 & 3 : 0, store.get(0, left));
                assertEquals(bits >= 64 && east ? bits & 7 : 0, store.get(0, right));
                assertEquals(bits >= 64 && east, store.has(0, right));
                for (Field field : layout.fields()) {
                    assertEquals(store.get(0, field), field.in(outer, bits));
                    assertEquals(store.get(0, field), store.getWide(0, field).longValue());
                }
                for (Field field : inner.parts()) {
                    assertEquals(store.get(0, field), field.in(inner, store.get(0, inner)));
                }
            }
        }
    }

    @Test
    void aTagKeepsTheMembersOnlyWithinOneForm() {
        try (RegisterStore store = new RegisterStore(layout, 1)) {
            store.set(0, outer, 0b010_11_101);
            store.set(0, mode, 4);
            store.set(0, left, 0);
            assertEquals(0b100_11_101, store.word(0));
            assertRefused(
                    "cannot set left, which a register has only where mode = 2..4 and side = west",
                    () -> store.set(0, left, 1));
            store.set(0, side, 0);
            assertEquals(0b100_10_000, store.word(0));
            store.set(0, mode, BigInteger.ZERO);
            assertEquals(0, store.word(0));
        }
    }

    @Test
    void aMoveKeepsWhatItWroteAndNothingOfTheOldForm() {
        Unions unions = new Unions(layout);
        long[] before = {0b000_10100};
        long[] after = {0b011_10010};
        long written = mode.indexBits() | left.indexBits();
        long changed = unions.settle(before, 0, after, 0, written);
        assertEquals(0b011_00_010, after[0]);
        assertTrue((changed & count.indexBits()) != 0 && (changed & gap.indexBits()) != 0);
        assertRefused("cannot set right", () -> unions.settle(before, 0, after, 0, written | right.indexBits()));
    }

    @Test
    void refusesMalformedDeclarations() {
        assertRefused("adjacent fields of one form", () -> builder.group("mixed", mode, count));
        assertRefused("declared just now", () -> builder.form(mode, 1));
        Field tag = builder.range("tag", 2);
        assertRefused("within 0..2, not 3..3", () -> builder.form(tag, 3));
        builder.form(tag, 1).bits("wide", 60);
        assertRefused("within 2..2, not 1..2", () -> builder.form(tag, 1, 2));
        assertRefused("declare it earlier", () -> builder.form(builder.bool("late"), 0));
        assertThrows(IllegalStateException.class, builder::build);
    }

    private static void assertRefused(String text, Executable call) {
        String message = assertThrows(IllegalArgumentException.class, call).getMessage();
        assertTrue(message.contains(text), message);
    }
}
