package org.selfstab.engine;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.function.Executable;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Draft;
import org.selfstab.protocol.Initializer;
import org.selfstab.protocol.Layer;
import org.selfstab.protocol.Legitimacy;
import org.selfstab.protocol.Node;
import org.selfstab.protocol.Program;
import org.selfstab.protocol.Protocol;
import org.selfstab.scheduler.Scheduler;
import org.selfstab.scheduler.Schedulers;
import org.selfstab.store.Field;
import org.selfstab.store.Layout;

/** Small protocols whose behaviour can be worked out by hand, and what the tests of simulations share, here and in protocols. */
public final class Fixtures {
    public enum Rule {
        MOVE
    }

    /** A protocol made of a name and a program. */
    public record Custom(String name, Function<Bounds, Program> sizing) implements Protocol {
        @Override
        public Program program(Bounds bounds) {
            return sizing.apply(bounds);
        }
    }

    private Fixtures() {}

    /** Each node counts its own field {@code left} down to 0. */
    public static Protocol countdown(long max, UnaryOperator<Program.Builder> extras) {
        return new Custom("countdown", bounds -> {
            Layout.Builder register = Layout.builder();
            Field left = register.range("left", max);
            Layer.FirstEnabled rules = v -> v.get(left) == 0 ? null : write(v, left, v.get(left) - 1);
            return extras.apply(Program.builder(register.build()).layer(Layer.of(Rule.values(), rules)))
                    .build();
        });
    }

    public static Protocol countdown(long max) {
        return countdown(max, UnaryOperator.identity());
    }

    /** Each node takes the greatest {@code value} around it. It assumes that node 0 has the input {@code root} and 7. */
    public static Protocol spread() {
        return new Custom("spread", bounds -> {
            Layout.Builder register = Layout.builder();
            Field root = register.bool("root");
            Field value = register.range("value", 99);
            Field spare = register.bits("spare", 70);
            Layer.FirstEnabled rules = v -> {
                long greatest = IntStream.range(0, v.degree())
                        .mapToLong(port -> v.get(port, value))
                        .max()
                        .orElse(0);
                return greatest > v.get(value) ? write(v, value, greatest) : null;
            };
            Consumer<Draft> amend = draft -> {
                for (int node = 0; node < draft.graph().nodeCount(); node++) {
                    draft.set(node, root, node == 0 ? 1 : 0);
                }
                draft.set(0, spare, BigInteger.valueOf(7));
            };
            return Program.builder(register.build())
                    .layer(Layer.of(Rule.values(), rules))
                    .assuming(amend, root)
                    .build();
        });
    }

    /** Talkative and random: each node tosses a coin for ever, and a legitimate configuration is all heads. */
    public static Protocol coins() {
        return new Custom("coins", bounds -> {
            Layout.Builder register = Layout.builder();
            Field tails = register.bool("tails");
            Field noise = register.range("noise", 1000);
            Layer.FirstEnabled rules = v -> {
                v.set(tails, v.get(tails) == 1 && v.random(4) > 0);
                return write(v, noise, v.random(1001));
            };
            return Program.builder(register.build())
                    .layer(Layer.of(Rule.values(), rules))
                    .talkative(tails)
                    .legitimacy(c -> Legitimacy.everyNode(c.graph(), node -> c.get(node, tails) == 0))
                    .build();
        });
    }

    public static Rule write(Node v, Field field, long value) {
        v.set(field, value);
        return Rule.MOVE;
    }

    public static Initializer setting(String field, long value, int... nodes) {
        return (draft, seed) -> Arrays.stream(nodes)
                .forEach(node -> draft.set(node, draft.layout().field(field), value));
    }

    public static Stream<Scheduler> everyScheduler() {
        return Stream.concat(
                Schedulers.all().stream(),
                Stream.of("greedy+patience:25", "round-robin+patience:9").map(Schedulers::named));
    }

    public static List<Integer> movers(StepEvent event) {
        return IntStream.range(0, event.moveCount()).mapToObj(event::node).toList();
    }

    /** Runs to the end, and lists all that a user can learn of the run apart from its time. */
    public static List<Object> ending(Simulation simulation) {
        Result result = simulation.run();
        return List.of(
                simulation.stateHash(),
                simulation.steps(),
                result.toString(),
                result.movesByRule(),
                result.lastLeaderChange(),
                result.recovery()
                        .map(recovery -> List.of(
                                recovery.movesByRule(),
                                recovery.lastLeaderChange(),
                                Arrays.toString(recovery.struckNodes()),
                                Arrays.toString(recovery.movedNodes()),
                                recovery.radius())));
    }

    public static void assertRefused(String reason, Executable action) {
        String message = assertThrows(InputException.class, action).getMessage();
        assertTrue(message.contains(reason), message);
    }
}
