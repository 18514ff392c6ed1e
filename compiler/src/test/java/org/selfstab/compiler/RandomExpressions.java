package org.selfstab.compiler;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.selfstab.compiler.RandomRuleFile.Trait;

/** The expressions of a {@link RandomRuleFile}. Each is a single term, so it needs no more parentheses. */
final class RandomExpressions {
    /** A {@code NUMBER} is far from overflow. {@code WIDE} ones are never negative, and {@code SIGNED} ones fit 62 bits. */
    enum ValueType {
        NUMBER,
        WIDE,
        SIGNED,
        TRUTH,
        SYMBOL,
        POINTER,
        IDENTIFIER,
        PAIR
    }

    record Variable(String name, ValueType type, long least, long most) {
        String range() {
            return least + ".." + most;
        }

        String symbol(long index) {
            return name + "v" + index;
        }
    }

    private record Definition(String name, ValueType type, boolean takesNode) {}

    private static final int MAX_NESTING = 2;

    final List<Variable> variables = new ArrayList<>();

    private final SplittableRandom random;
    private final Set<Trait> traits;
    private final List<Definition> definitions = new ArrayList<>();

    /** The parameters and aggregates' variables in sight. */
    private List<String> nodes = new ArrayList<>();

    /** Those that a specification may ask about. There are none within a rule. */
    private List<String> layers = List.of();

    private boolean mayDraw;

    RandomExpressions(SplittableRandom random, Set<Trait> traits) {
        this.random = random;
        this.traits = traits;
    }

    String definition(String name, int depth) {
        Definition made =
                new Definition(name, pick(ValueType.TRUTH, ValueType.NUMBER, ValueType.POINTER), random.nextBoolean());
        Supplier<String> body = () -> switch (made.type) {
            case TRUTH -> condition(depth);
            case NUMBER -> "(" + number(depth) + " % 1000)";
            default -> node(depth);
        };
        // Those with a parameter call none, so that aggregates nest no deeper than they may.
        List<Definition> earlier = List.copyOf(definitions);
        definitions.removeIf(definition -> made.takesNode && definition.takesNode);
        String text = "def " + name + (made.takesNode ? "(w) = " + within("w", body) : " = " + body.get());
        definitions.clear();
        definitions.addAll(earlier);
        definitions.add(made);
        return text;
    }

    String within(String node, Supplier<String> body) {
        nodes.add(node);
        String text = body.get();
        nodes.remove(nodes.size() - 1);
        return text;
    }

    String drawing(Supplier<String> body) {
        return withDraws(true, body);
    }

    private String withDraws(boolean allowed, Supplier<String> body) {
        boolean before = mayDraw;
        mayDraw = allowed;
        String text = body.get();
        mayDraw = before;
        return text;
    }

    String specification(int depth, List<String> allLayers) {
        layers = allLayers;
        String text = "(" + remoteCondition(depth) + pick(" and ", " or ", " == ") + condition(depth) + ")";
        layers = List.of();
        return text;
    }

    String ownCondition() {
        Variable variable = anyVariable();
        return variable.name()
                + switch (variable.type()) {
                    case TRUTH -> "";
                    case SYMBOL -> " == " + variable.symbol(0);
                    case POINTER -> " == none";
                    case IDENTIFIER -> " == id";
                    case PAIR -> " < (1, 1)";
                    default -> " <= " + (variable.least() / 2 + variable.most() / 2);
                };
    }

    Variable anyVariable() {
        return variables.get(random.nextInt(variables.size()));
    }

    String valueFor(Variable target, int depth) {
        boolean strays = traits.contains(Trait.FAILING) && random.nextInt(4) == 0;
        long span = target.most() - target.least();
        return switch (target.type()) {
            case TRUTH -> condition(depth);
            case SYMBOL -> symbol(target, depth);
            case POINTER -> node(depth);
            case IDENTIFIER -> identifier(depth);
            case PAIR -> "(1 + " + number(depth) + " % " + (strays ? 4 : 3) + ", " + number(depth) + " & 1)";
            case WIDE -> "min(" + wide(depth) + " & " + ((1L << 62) - 1) + ", " + (span + (strays ? 1 : 0)) + ")";
            case SIGNED -> strays ? signed(depth) : clamped(signed(depth), target);
            case NUMBER ->
                strays
                        ? number(depth)
                        : random.nextBoolean()
                                ? clamped(number(depth), target)
                                : "(" + target.least() + " + " + number(depth) + " % " + (span + 1) + ")";
        };
    }

    private static String clamped(String value, Variable target) {
        return "max(" + target.least() + ", min(" + value + ", " + target.most() + "))";
    }

    String condition(int depth) {
        int below = depth - 1;
        if (depth <= 0) {
            Variable variable = anyVariable();
            return switch (variable.type()) {
                case TRUTH -> at(0) + variable.name();
                case POINTER -> "(" + at(0) + variable.name() + pick(" == ", " != ") + pick("self", "none") + ")";
                case SYMBOL -> compare(at(0) + variable.name(), symbol(variable, 0));
                case IDENTIFIER, WIDE -> compare(at(0) + variable.name(), wide(0));
                case PAIR -> compare(at(0) + variable.name(), at(0) + variable.name());
                default -> compare(at(0) + variable.name(), number(0));
            };
        }
        return switch (random.nextInt(16)) {
            case 0, 1 -> "(" + condition(below) + pick(" and ", " or ", " and ", " != ") + condition(below) + ")";
            case 2 -> "(not " + condition(below) + ")";
            case 3, 4 -> compare(number(depth), number(below));
            case 5 -> compare(wide(below), wide(below));
            case 6 -> compare(signed(below), signed(below));
            case 7 -> compare(tuple(below, 3), tuple(below, 3));
            case 8 -> "(" + node(depth) + pick(" == ", " != ") + node(below) + ")";
            case 9 -> "(" + number(below) + " in {" + number(0) + ", 1, " + number(0) + "})";
            case 10 -> choice(depth, this::condition);
            case 13 -> aggregate("unique", depth, pick(0, 1) == 0 ? this::number : this::wide, () -> condition(0));
            case 11 -> call(ValueType.TRUTH, () -> pick("isRoot", "dangling(" + node(below) + ")", condition(0)));
            case 12 -> layers.isEmpty() ? "(" + pointerOf(node(below)) + ")" : remoteCondition(below);
            default -> aggregate(pick("any", "any", "all"), depth, this::condition, () -> condition(0));
        };
    }

    private String pointerOf(String holder) {
        return field(ValueType.POINTER, holder + ".", () -> holder) + pick(" == ", " != ") + pick("self", "none");
    }

    private String compare(String left, String right) {
        return "(" + left + pick(" == ", " != ", " < ", " <= ", " > ", " >= ") + right + ")";
    }

    private String number(int depth) {
        int below = depth - 1;
        if (depth <= 0) {
            return switch (random.nextInt(10)) {
                case 0, 1 -> "(" + random.nextInt(-2, 5) + ")";
                case 2 -> pick("degree", "(" + at(0) + "id & 3)", "n", "maxDegree");
                case 3 ->
                    traits.contains(Trait.SMALL)
                            ? "1"
                            : pick("input(\"stake\")", "weight(" + nearby() + ")", "maxWeight", "idBits");
                default -> field(ValueType.NUMBER, at(0), () -> "(if " + condition(0) + " then 1 else 0)");
            };
        }
        return switch (random.nextInt(16)) {
            case 0, 1 -> "(" + number(below) + pick(" + ", " - ", " & ", " | ", " ^ ") + number(below) + ")";
            case 2 -> "(" + number(below) + " % 50 * (" + number(below) + " % 7 - 3))";
            case 3 -> "(" + number(below) + pick(" / ", " % ") + pick("3", "4", "max(1, " + number(0) + ")") + ")";
            case 4 -> "(" + number(below) + " % 64" + pick(" << ", " >> ") + "(" + number(0) + " & 3))";
            case 5 -> pick("min(", "max(") + number(below) + ", " + number(below) + ")";
            case 6 -> choice(depth, this::number);
            case 7 ->
                traits.contains(Trait.SMALL)
                        ? "(-" + number(below) + ")"
                        : switch (random.nextInt(4)) {
                            case 0 -> "bits(" + wide(below) + ")";
                            case 1 -> "nthOne(" + wide(below) + ", " + number(0) + ")";
                            case 2 -> "(" + signed(below) + " % 11)";
                            default -> "(" + wide(below) + " >> " + number(0) + " * 7 % 140 & 15)";
                        };
            case 8 -> call(ValueType.NUMBER, () -> "port(" + node(below) + ")");
            case 9 -> field(ValueType.NUMBER, at(depth), () -> number(0));
            case 10 ->
                mayDraw
                        ? pick("choose", "choose", "random") + "(1 + " + number(0) + " % 3)"
                        : "(" + pick("max", "min") + " i in 1..3: i * " + number(0) + ")";
            case 11 -> aggregate("count", depth, this::condition, () -> number(0));
            case 12, 13 -> aggregate(pick("sum", "min", "max"), depth, this::number, () -> number(0));
            default ->
                aggregate(pick("repeated", "missing", "missing[2]", "distinct"), depth, this::number, () -> number(0));
        };
    }

    private String wide(int depth) {
        int below = depth - 1;
        if (traits.contains(Trait.SMALL)) {
            return at(depth) + "id";
        }
        return switch (random.nextInt(depth <= 0 ? 4 : 9)) {
            case 0, 1 -> identifier(depth);
            case 2 -> at(depth) + "hash";
            case 3 ->
                field(ValueType.WIDE, at(depth), () -> Long.toString(random.nextLong() >>> random.nextInt(1, 64)));
            case 4 -> "(" + wide(below) + pick(" & ", " | ", " ^ ") + wide(below) + ")";
            case 5 -> "(" + wide(below) + " >> " + pick("1", "32", "45", "(" + number(0) + " & 127)") + ")";
            case 6 -> choice(depth, this::wide);
            default -> aggregate(pick("min", "max"), depth, this::wide, () -> wide(0));
        };
    }

    private String identifier(int depth) {
        return switch (random.nextInt(depth <= 0 ? 2 : 5)) {
            case 0 -> at(depth) + "id";
            case 1 -> field(ValueType.IDENTIFIER, at(depth), () -> "id");
            case 2 -> pick("min(", "max(") + identifier(depth - 1) + ", " + identifier(depth - 1) + ")";
            default -> aggregate(pick("min", "max"), depth, this::identifier, () -> "id");
        };
    }

    private String signed(int depth) {
        int below = depth - 1;
        return switch (random.nextInt(depth <= 0 ? 1 : 6)) {
            case 0 -> field(ValueType.SIGNED, at(depth), () -> number(0));
            case 1 -> "(" + signed(below) + " / 2" + pick(" + ", " - ", " ^ ") + signed(below) + " / 3)";
            case 2 -> "(-" + signed(below) + ")";
            case 3 -> choice(depth, this::signed);
            default -> aggregate(pick("min", "max"), depth, this::signed, () -> signed(0));
        };
    }

    private String tuple(int depth, int parts) {
        return "(" + number(depth) + ", " + wide(0) + (parts > 2 ? ", " + signed(0) : "") + ")";
    }

    private String symbol(Variable type, int depth) {
        return switch (random.nextInt(depth <= 0 ? 2 : 4)) {
            case 0 -> type.symbol(random.nextLong(type.most() - type.least() + 1));
            case 1 -> at(depth) + type.name();
            case 2 -> choice(depth, below -> symbol(type, below));
            default -> aggregate(pick("min", "max"), depth, below -> at(0) + type.name(), type::name);
        };
    }

    String node(int depth) {
        if (depth <= 0) {
            return switch (random.nextInt(6)) {
                case 0 -> pick("self", "none");
                case 1 -> traits.contains(Trait.RING) ? pick("predecessor", "successor") : nearby();
                case 2 -> nearby();
                default -> field(ValueType.POINTER, "", this::nearby);
            };
        }
        return switch (random.nextInt(8)) {
            case 0 -> node(0);
            case 1 -> choice(depth, this::node);
            case 2 -> call(ValueType.POINTER, () -> node(0));
            case 3, 4 -> aggregate(mayDraw ? "choose" : "neighbor", depth, this::condition, () -> node(0));
            case 5 -> aggregate(pick("argmin", "argmax"), depth, below -> tuple(below, pick(2, 3)), () -> node(0));
            case 6 -> "atPort(" + number(depth - 1) + ")";
            default -> aggregate(pick("argmin", "argmax"), depth, this::number, () -> node(0));
        };
    }

    /** The innermost variable mostly, since an aggregate that ignores its own shows little. */
    private String nearby() {
        return nodes.isEmpty()
                ? "self"
                : nodes.get(random.nextInt(4) > 0 ? nodes.size() - 1 : random.nextInt(nodes.size()));
    }

    /** What stands before a field's name. */
    private String at(int depth) {
        int draw = random.nextInt(6);
        return draw == 0 || depth > 0 ? node(depth - 1) + "." : draw == 1 || nodes.isEmpty() ? "" : nearby() + ".";
    }

    private String field(ValueType type, String at, Supplier<String> otherwise) {
        List<Variable> fitting =
                variables.stream().filter(variable -> variable.type() == type).toList();
        return fitting.isEmpty()
                ? otherwise.get()
                : at + fitting.get(random.nextInt(fitting.size())).name();
    }

    private String call(ValueType type, Supplier<String> otherwise) {
        List<Definition> fitting =
                definitions.stream().filter(known -> known.type == type).toList();
        if (fitting.isEmpty() || random.nextInt(5) == 0) {
            return otherwise.get();
        }
        Definition called = fitting.get(random.nextInt(fitting.size()));
        return called.name + (called.takesNode ? "(" + node(0) + ")" : "");
    }

    private String choice(int depth, IntFunction<String> branch) {
        return "(if " + condition(depth - 1) + " then " + branch.apply(depth - 1) + " else " + branch.apply(depth - 1)
                + ")";
    }

    private String aggregate(String function, int depth, IntFunction<String> term, Supplier<String> otherwise) {
        if (nodes.size() >= (function.equals("unique") ? 1 : MAX_NESTING)) {
            return otherwise.get();
        }
        String variable = "u" + nodes.size();
        Supplier<String> rest = () -> function.equals("neighbor") || function.equals("choose")
                ? " where " + term.apply(depth - 1)
                : (random.nextInt(3) == 0 ? " where " + condition(depth - 1) : "") + ": " + term.apply(depth - 1);
        return "(" + function + " " + variable + pick("", "", " in closed")
                + withDraws(false, () -> within(variable, rest)) + ")";
    }

    /** What is evaluated at other nodes can use no variable around it. */
    private String closed(Supplier<String> body) {
        List<String> outer = nodes;
        nodes = new ArrayList<>();
        String text = body.get();
        nodes = outer;
        return text;
    }

    private String remoteCondition(int depth) {
        int below = depth - 1;
        return switch (random.nextInt(7)) {
            case 0 -> compare("total(" + closed(() -> number(below)) + " % 3)", pick("1", "n", number(0)));
            case 1 -> compare("total(if " + closed(() -> condition(below)) + " then 1 else 0)", pick("0", "1", "2"));
            case 2 -> compare("height(" + closed(() -> node(below)) + ")", number(0));
            case 3 -> "(" + place(below) + pick(" == ", " != ") + pick("self", "none", node(0)) + ")";
            case 4 -> "enabled(" + layers.get(random.nextInt(layers.size())) + ")";
            case 5 -> compare(field(ValueType.NUMBER, place(below) + ".", () -> place(below) + ".degree"), number(0));
            default -> {
                Definition far = definitions.isEmpty() ? null : definitions.get(random.nextInt(definitions.size()));
                String read = node(0) + "." + (far == null || far.takesNode ? "degree" : far.name);
                yield far == null || far.takesNode || far.type == ValueType.NUMBER
                        ? compare(read, number(0))
                        : far.type == ValueType.TRUTH ? read : "(" + read + " == " + place(below) + ")";
            }
        };
    }

    private String place(int depth) {
        return switch (random.nextInt(3)) {
            case 0 -> "top(" + closed(() -> node(depth)) + ")";
            case 1 -> "greatest(" + closed(() -> tuple(depth, 2)) + ")";
            default -> field(ValueType.POINTER, node(0) + ".", () -> "self");
        };
    }

    @SafeVarargs
    private <T> T pick(T... options) {
        return options[random.nextInt(options.length)];
    }
}
