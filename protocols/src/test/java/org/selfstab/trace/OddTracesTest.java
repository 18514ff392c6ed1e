package org.selfstab.trace;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.selfstab.graph.InputException;
import org.selfstab.protocols.Protocols;

/** Traces that no run would write. */
class OddTracesTest {
    @Test
    void aRefusalHoldsNothingThatATerminalWouldObey() {
        String text = "selfstab-trace 1\nprotocol a\33b\n";
        InputException refusal = assertThrows(InputException.class, () -> Trace.parse(text, Protocols::named));

        assertTrue(refusal.getMessage().contains("no protocol 'a?b'"), refusal.getMessage());
    }

    @ParameterizedTest
    @ValueSource(strings = {"freeze", "c-break"})
    void aLayerThatAssumesAColouringCanReadNodesWithNone(String protocol) {
        String text = "selfstab-trace 1\nprotocol " + protocol + "\nedge a b\nstart a parent=1\nend\n";
        try (Replay replay = Trace.parse(text, Protocols::named).replay()) {
            assertDoesNotThrow(() -> replay.enabledRule(0));
            assertDoesNotThrow(replay::isLegitimate);
        }
    }
}
