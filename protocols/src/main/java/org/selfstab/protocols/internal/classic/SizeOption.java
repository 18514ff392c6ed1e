package org.selfstab.protocols.internal.classic;

import org.selfstab.graph.InputException;
import org.selfstab.protocol.Bounds;

/** An option whose value is a number, or {@code n} for the number of nodes. */
record SizeOption(String name, long least, String text) {
    private static final String NODES = "n";

    static SizeOption nodeCount(String name, long least) {
        return new SizeOption(name, least, NODES);
    }

    SizeOption parse(String value) {
        if (value.equals(NODES)) {
            return nodeCount(name, least);
        }
        if (!value.matches("[0-9]{1,18}") || Long.parseLong(value) < least) {
            throw new InputException(
                    name + " must be n, or a number from " + least + " to 10^18 - 1, not '" + value + "'");
        }
        return new SizeOption(name, least, Long.toString(Long.parseLong(value)));
    }

    long value(Bounds bounds) {
        return text.equals(NODES) ? Math.max(least, bounds.nodes()) : Long.parseLong(text);
    }
}
