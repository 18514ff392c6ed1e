package org.selfstab.compiler;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.selfstab.compiler.RandomExpressions.ValueType;
import org.selfstab.compiler.RandomExpressions.Variable;

/** Writes a random, well-typed rule file. The same seed and traits give the same text. */
public final class RandomRuleFile {
    public enum Trait {
        /** A node has at most 12 states, or 4 and a pointer, so a checker can exhaust it. It reads no weights or inputs. */
        SMALL,
        /** It may read {@code predecessor} and {@code successor}, and then runs only on rings. */
        RING,
        /** A write may leave its field's domain. */
        FAILING
    }

    private final SplittableRandom random;
    private final Set<Trait> traits;
    private final RandomExpressions expressions;
    private final StringBuilder text = new StringBuilder("protocol random\n");
    private final List<String> actions = new ArrayList<>();
    private int names;

    private RandomRuleFile(long seed, Set<Trait> traits) {
        this.random = new SplittableRandom(seed);
        this.traits = traits;
        this.expressions = new RandomExpressions(random, traits);
    }

    public static String text(long seed, Trait... traits) {
        return new RandomRuleFile(seed, Set.of(traits)).write();
    }

    private String write() {
        boolean isSmall = traits.contains(Trait.SMALL);
        if (isSmall) {
            smallRegister();
        } else {
            repeat(2 + random.nextInt(4), () -> declare(0));
        }
        int depth = isSmall ? 2 : 2 + random.nextInt(2);
        repeat(random.nextInt(4), () -> line(expressions.definition(name("d"), depth)));
        repeat(random.nextInt(2), () -> {
            String action = name("act");
            line("action " + action + "(w) { " + expressions.within("w", () -> statements(1)) + " }");
            actions.add(action);
        });
        List<String> layers = new ArrayList<>();
        repeat(1 + random.nextInt(isSmall ? 2 : 3), () -> layers.add(layer(depth)));
        if (random.nextBoolean()) {
            line("leader " + expressions.ownCondition());
        }
        if (random.nextBoolean()) {
            line("talkative " + expressions.variables.get(0).name());
        }
        line("legitimate " + expressions.specification(depth, layers));
        repeat(isSmall ? 0 : 3, () -> line("invariant " + name("i") + ": " + expressions.specification(depth, layers)));
        return text.toString();
    }

    private void smallRegister() {
        if (random.nextInt(3) == 0) {
            variable(ValueType.POINTER, 0, 0);
            variable(
                    pick(ValueType.NUMBER, ValueType.TRUTH, ValueType.SYMBOL),
                    random.nextInt(-1, 2),
                    1 + random.nextInt(2));
        } else if (random.nextInt(3) == 0) {
            union(variable(ValueType.TRUTH, 0, 1), () -> {
                variable(pick(ValueType.NUMBER, ValueType.SYMBOL), random.nextInt(-1, 2), 1 + random.nextInt(2));
            });
        } else {
            variable(ValueType.NUMBER, random.nextInt(-2, 3), 1 + random.nextInt(3));
            variable(pick(ValueType.NUMBER, ValueType.TRUTH, ValueType.SYMBOL), 0, 1 + random.nextInt(2));
        }
    }

    private void declare(int nesting) {
        switch (random.nextInt(10)) {
            case 0, 1 -> variable(ValueType.NUMBER, pick(0L, 0L, 1L, -3L, 40L, -100L), pick(0, 1, 2, 3, 4, 7, 12, 300));
            case 2 -> variable(ValueType.TRUTH, 0, 1);
            case 3 -> variable(ValueType.SYMBOL, 0, random.nextInt(5));
            case 4, 5 -> variable(ValueType.POINTER, 0, 0);
            case 6 -> variable(ValueType.IDENTIFIER, 0, 0);
            case 7 -> {
                long span = (1L << random.nextInt(58, 63)) - 1 - pick(0, 0, 5);
                boolean isSigned = random.nextBoolean();
                variable(isSigned ? ValueType.SIGNED : ValueType.WIDE, isSigned ? -span / 2 : 0, span);
            }
            case 8 -> record();
            default -> nestedUnion(nesting);
        }
    }

    /** An inner union comes first in its form, since nested tags must lie close together. */
    private void nestedUnion(int nesting) {
        if (expressions.variables.size() < 12) {
            union(variable(pick(ValueType.TRUTH, ValueType.SYMBOL, ValueType.NUMBER), 0, 1 + random.nextInt(3)), () -> {
                if (nesting < 2 && random.nextInt(3) == 0) {
                    nestedUnion(nesting + 1);
                }
                repeat(nesting < 3 ? random.nextInt(3) : 0, this::member);
            });
        }
    }

    private void member() {
        ValueType type = pick(
                ValueType.NUMBER,
                ValueType.NUMBER,
                ValueType.TRUTH,
                ValueType.SYMBOL,
                ValueType.POINTER,
                ValueType.IDENTIFIER,
                ValueType.WIDE);
        variable(
                type,
                type == ValueType.NUMBER ? random.nextInt(-2, 3) : 0,
                type == ValueType.WIDE ? (1L << 59) - 1 : 4);
    }

    private void union(Variable tag, Runnable members) {
        line("when "
                + switch (tag.type()) {
                    case TRUTH -> pick("", "not ") + tag.name();
                    case SYMBOL -> tag.name() + pick(" == ", " != ") + tag.symbol(0);
                    default -> tag.name() + pick(" < ", " >= ") + (tag.least() + 1);
                }
                + " {");
        members.run();
        if (random.nextInt(4) > 0) {
            line("} else {");
            members.run();
        }
        line("}");
    }

    private void record() {
        String name = name("r");
        Variable high = new Variable(name + ".high", ValueType.NUMBER, random.nextInt(-1, 2), 3);
        Variable low = new Variable(name + ".low", ValueType.NUMBER, 0, 1 + random.nextInt(5));
        expressions.variables.addAll(List.of(high, low, new Variable(name, ValueType.PAIR, 0, 0)));
        line("var " + name + ": (high: " + high.range() + ", low: " + low.range() + ")");
    }

    private Variable variable(ValueType type, long least, long span) {
        Variable variable = new Variable(name("f"), type, least, least + span);
        List<String> symbols = new ArrayList<>();
        repeat(type == ValueType.SYMBOL ? (int) span + 1 : 0, () -> symbols.add(variable.symbol(symbols.size())));
        line("var " + variable.name() + ": "
                + switch (type) {
                    case TRUTH -> "bool";
                    case SYMBOL -> "{" + String.join(", ", symbols) + "}";
                    case POINTER -> pick("neighbor", "neighbor", "loose neighbor");
                    case IDENTIFIER -> pick("identifier", "identifier", "split identifier");
                    default ->
                        variable.range()
                                + (span > 1 && random.nextInt(4) == 0
                                        ? " start " + (least + 1) + ".." + (least + 2)
                                        : "");
                });
        expressions.variables.add(variable);
        return variable;
    }

    private String layer(int depth) {
        String layer = name("layer");
        line("layer " + layer);
        boolean overlaps = random.nextInt(4) == 0;
        if (overlaps) {
            line("overlapping");
        }
        repeat(1 + random.nextInt(3), () -> {
            if (random.nextInt(5) == 0) {
                line("unless " + expressions.condition(depth) + " and " + expressions.condition(1));
            }
            line("rule " + name("Rule") + ": " + guardedCommand(depth));
        });
        return layer;
    }

    /** Most rules disable themselves, as real ones do, so that nodes fall quiet and must be woken. */
    private String guardedCommand(int depth) {
        if (random.nextInt(3) == 0) {
            return expressions.condition(depth) + "\n    -> " + statements(2);
        }
        Variable target = expressions.anyVariable();
        String value = expressions.valueFor(target, depth);
        return target.name() + " != " + value + " and " + expressions.condition(random.nextInt(depth + 1)) + "\n    -> "
                + (random.nextBoolean() ? statements(1) + "; " : "") + target.name() + " := " + value;
    }

    private String statements(int depth) {
        List<String> statements = new ArrayList<>();
        repeat(1 + random.nextInt(2), () -> statements.add(expressions.drawing(() -> statement(depth))));
        return String.join("; ", statements);
    }

    private String statement(int depth) {
        Supplier<String> block = () -> " { " + statements(depth - 1) + " }";
        if (depth > 0 && random.nextInt(4) == 0) {
            return "if " + expressions.condition(2) + block.get() + (random.nextBoolean() ? " else" + block.get() : "");
        } else if (!actions.isEmpty() && random.nextInt(5) == 0) {
            return actions.get(random.nextInt(actions.size())) + "(" + expressions.node(1) + ")";
        }
        Variable target = expressions.anyVariable();
        return target.name() + " := " + expressions.valueFor(target, 2);
    }

    private String name(String stem) {
        return stem + names++;
    }

    private void line(String line) {
        text.append(line).append('\n');
    }

    @SafeVarargs
    private <T> T pick(T... options) {
        return options[random.nextInt(options.length)];
    }

    private static void repeat(int times, Runnable work) {
        for (int i = 0; i < times; i++) {
            work.run();
        }
    }
}
