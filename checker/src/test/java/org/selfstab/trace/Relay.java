package org.selfstab.trace;

import static org.selfstab.protocol.Neighborhood.SELF;

import java.util.Map;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Layer;
import org.selfstab.protocol.Node;
import org.selfstab.protocol.Program;
import org.selfstab.protocol.Protocol;
import org.selfstab.store.Field;
import org.selfstab.store.Layout;

/**
 * A protocol with every kind of field that a trace must spell. The greatest {@code best} spreads, and each node that
 * takes it rolls a die. A node in the mood to spin blinks for ever, and one that sulks is never legitimate.
 */
record Relay(int sides) implements Protocol {
    enum Rule {
        TAKE,
        WAKE,
        SPIN
    }

    static Protocol named(String name) {
        if (!name.equals("relay")) {
            throw new InputException("there is no such protocol");
        }
        return new Relay(6);
    }

    @Override
    public String name() {
        return "relay";
    }

    @Override
    public Map<String, String> options() {
        return Map.of("sides", Integer.toString(sides));
    }

    @Override
    public Protocol with(String option, String value) {
        return option.equals("sides") && value.matches("[1-9][0-9]?")
                ? new Relay(Integer.parseInt(value))
                : Protocol.super.with(option, value);
    }

    @Override
    public Program program(Bounds bounds) {
        Layout.Builder register = Layout.builder();
        Fields fields = new Fields(
                register.bits("best", bounds.idBits()),
                register.range("die", sides - 1),
                register.enumeration("mood", "calm", "drowsy", "spin", "in a sulk"),
                register.bool("lit"));
        return Program.builder(register.build())
                .layer(Layer.of(Rule.values(), v -> fire(v, fields)))
                .legitimacy(c -> hints -> c.get(0, fields.mood) != 3)
                .build();
    }

    private record Fields(Field best, Field die, Field mood, Field lit) {}

    private Rule fire(Node v, Fields fields) {
        for (int port = 0; port < v.degree(); port++) {
            if (v.compare(port, SELF, fields.best) > 0) {
                v.copy(fields.best, port);
                v.set(fields.die, v.random(sides));
                return Rule.TAKE;
            }
        }
        if (v.get(fields.mood) == 1) {
            v.set(fields.mood, 0);
            return Rule.WAKE;
        }
        if (v.get(fields.mood) == 2) {
            v.set(fields.lit, 1 - v.get(fields.lit));
            return Rule.SPIN;
        }
        return null;
    }
}
