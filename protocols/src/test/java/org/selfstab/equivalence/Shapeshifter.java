package org.selfstab.equivalence;

import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Layer;
import org.selfstab.protocol.Node;
import org.selfstab.protocol.Program;
import org.selfstab.protocol.Protocol;
import org.selfstab.store.Field;
import org.selfstab.store.Layout;

/** A meaningless protocol that changes the forms of nested unions in every way that a rule can. */
record Shapeshifter(int payloadBits) implements Protocol {
    enum Rule {
        TAG,
        MEMBERS,
        WHOLE,
        COPY
    }

    @Override
    public String name() {
        return "shapeshifter";
    }

    @Override
    public Program program(Bounds bounds) {
        Fields fields = new Fields(payloadBits);
        return Program.builder(fields.layout)
                .layer(Layer.of(Rule.values(), fields::fire))
                .talkative(fields.count)
                .legitimacy(configuration -> hints -> false)
                .build();
    }

    private static final class Fields {
        private final Layout.Builder register = Layout.builder();
        private final Field mode = register.range("mode", 4);
        private final Field count = register.form(mode, 0).range("count", 20);
        private final Field side = register.form(mode, 2, 4).bool("side");
        private final Field left = register.form(side, 0).range("left", 2);
        private final Field right = register.form(side, 1).range("right", 11);
        private final Field inner = register.endUnion("inner");
        private final Field payload;
        private final Field outer;
        private final Layout layout;

        Fields(int payloadBits) {
            payload = register.bits("payload", payloadBits);
            outer = register.endUnion("outer");
            register.bool("last");
            layout = register.build();
        }

        Rule fire(Node v) {
            long mixed = v.idWord(0);
            int greatest = Node.SELF;
            for (int port = Node.SELF; port < v.degree(); port++) {
                mixed += v.get(port, mode) + 5 * v.get(port, count) + 7 * v.get(port, inner) + v.get(port, left);
                mixed = Long.rotateLeft((mixed + v.get(port, right)) * 0x9e3779b97f4a7c15L, 29);
                greatest = v.compare(port, greatest, payload) > 0 ? port : greatest;
            }
            Rule rule = Rule.values()[Math.floorMod(mixed, 4)];
            switch (rule) {
                case TAG -> v.set(mode, v.random(5));
                case MEMBERS -> {
                    v.set(right, v.random(12));
                    v.copy(payload, greatest);
                    v.set(side, 1);
                    v.set(mode, 2 + v.random(3));
                }
                case WHOLE -> {
                    v.set(mode, 3);
                    v.set(right, 11);
                    v.set(inner, left.at(inner, v.random(3)));
                }
                case COPY -> v.copy(outer, v.degree() - 1);
            }
            return rule;
        }
    }
}
