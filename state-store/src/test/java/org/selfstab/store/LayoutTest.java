package org.selfstab.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;

class LayoutTest {
    private final Layout.Builder builder = Layout.builder();
    private final Field constant = builder.range("constant", 0);
    private final Field count = builder.range("count", 8);
    private final Field wave = builder.enumeration("wave", "new", "open", "done");
    private final Field tied = builder.bool("tied");
    private final Field id = builder.bits("id", 200);

    @Test
    void fieldsTakeExactlyTheBitsOfTheirDomains() {
        Layout layout = builder.build();
        assertEquals(
                List.of(0, 4, 2, 1, 200),
                layout.fields().stream().map(Field::width).toList());
        assertEquals(207, layout.width());
        assertSame(id, layout.field("id"));
        assertThrows(IllegalArgumentException.class, () -> layout.field("absent"));
    }

    @Test
    void aGroupPutsItsFirstFieldHighest() {
        Field group = builder.group("group", builder.group("inner", constant, count), wave, tied);
        assertEquals(7, group.width());
        assertEquals(5, count.in(group, 0b0101_10_1));
        assertEquals(2, wave.in(group, 0b0101_10_1));
        assertEquals(1, tied.in(group, 0b0101_10_1));
    }

    @Test
    void aGroupTakesAValueOnlyIfEveryPartDoes() {
        Field group = builder.group("group", constant, count, wave, tied);
        for (long value = -1; value <= group.mask() + 1; value++) {
            long tried = value;
            boolean fits = value >= 0
                    && value <= group.mask()
                    && group.parts().stream()
                            .allMatch(
                                    part -> part.in(group, tried) <= part.max().longValue());
            if (fits) {
                group.check(value);
                group.check(BigInteger.valueOf(value));
            } else {
                assertThrows(IllegalArgumentException.class, () -> group.check(tried));
                assertThrows(IllegalArgumentException.class, () -> group.check(BigInteger.valueOf(tried)));
            }
        }
    }

    @Test
    void refusesGapsInGroupsTakenNamesAndEmptyDomains() {
        assertThrows(IllegalArgumentException.class, () -> builder.group("gap", count, tied));
        assertThrows(IllegalArgumentException.class, () -> builder.bool("wave"));
        assertThrows(IllegalArgumentException.class, () -> builder.range("empty", -1));
    }

    @Test
    void formatsValuesByName() {
        assertEquals("done", wave.format(BigInteger.TWO));
        assertEquals("true", tied.format(BigInteger.ONE));
        assertEquals("2", count.format(BigInteger.TWO));
    }
}
