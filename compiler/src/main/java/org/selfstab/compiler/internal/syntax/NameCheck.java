package org.selfstab.compiler.internal.syntax;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.selfstab.compiler.internal.syntax.Expression.Reference;

/** Finds a name that nothing declares, even where a network of some size would never use it. */
public final class NameCheck {
    public static final Set<String> BUILT_IN_VALUES = Set.of(
            "true",
            "false",
            "none",
            "self",
            "id",
            "hash",
            "degree",
            "isRoot",
            "namedRoot",
            "rootCrashed",
            "predecessor",
            "successor",
            "n",
            "maxDegree",
            "idBits",
            "maxWeight");

    private static final Set<String> BUILT_IN_FUNCTIONS = Set.of(
            "min",
            "max",
            "bits",
            "nthOne",
            "port",
            "atPort",
            "dangling",
            "weight",
            "input",
            "choose",
            "random",
            "total",
            "top",
            "height",
            "greatest",
            "enabled");

    /** A name in braces within a text. */
    public static final Pattern PLACEHOLDER = Pattern.compile("\\{([^{} ]+)}");

    private static final Set<String> AGGREGATES = Set.of(
            "any",
            "all",
            "count",
            "sum",
            "min",
            "max",
            "argmin",
            "argmax",
            "neighbor",
            "choose",
            "repeated",
            "missing",
            "distinct",
            "unique",
            "each");

    private static final int MAX_DEPTH = 200;

    private final LinkedFile file;

    /** All that may stand after a dot. */
    private final Set<String> members = new HashSet<>(BUILT_IN_VALUES);

    private final Set<String> mentioned = new HashSet<>();
    private Scope scope = Scope.TOP;

    NameCheck(LinkedFile file) {
        this.file = file;
        members.addAll(BUILT_IN_FUNCTIONS);
        members.addAll(file.symbols);
        for (Map<String, ?> table : List.of(file.values, file.legitimacy)) {
            table.keySet().forEach(name -> members.addAll(List.of(name.split("\\.", -1))));
        }
    }

    /** Returns every name that the file mentions, cut at its dots. What has been replaced or dropped does not count. */
    Set<String> check() {
        for (Map<String, Declaration> table : List.of(file.values, file.actions, file.rules)) {
            table.values().stream().filter(Declaration::isReplaceable).forEach(this::check);
        }
        checkClauses(file.declarations);
        return mentioned;
    }

    private void checkClauses(List<Declaration> declarations) {
        declarations.stream()
                .filter(declaration -> !declaration.isReplaceable())
                .forEach(this::check);
    }

    private void check(Declaration declaration) {
        scope = declaration.scope;
        Set<String> bound = Set.copyOf(declaration.parameters);
        check(declaration.value, bound, 0);
        check(declaration.filter, bound, 0);
        check(declaration.body, bound);
        check(declaration.type);
        mentionIn(declaration.is("column") ? "{" + declaration.name + "}" : declaration.text);
        declaration.branches.forEach(branch -> check(branch.condition(), bound, 0));
        declaration.branches.forEach(branch -> checkClauses(branch.body()));
    }

    private void check(@Nullable Type type) {
        if (type instanceof Type.Members record) {
            record.types().forEach(this::check);
        } else if (type instanceof Type.Interval range) {
            for (Expression.Range ends :
                    List.of(range.values(), Objects.requireNonNullElse(range.starts(), range.values()))) {
                check(ends.first(), Set.of(), 0);
                check(ends.last(), Set.of(), 0);
            }
        }
    }

    private void check(List<Statement> statements, Set<String> bound) {
        for (Statement statement : statements) {
            if (statement instanceof Statement.Assignment assignment) {
                assignment.targets().forEach(target -> checkTarget(target, bound, assignment.at()));
                check(assignment.value(), bound, 0);
            } else if (statement instanceof Statement.Call call) {
                Declaration action = scope.get(file.actions, call.action());
                if (action == null) {
                    throw call.at()
                            .error("no action is named " + call.action()
                                    + suggestion(call.action(), file.actions.keySet()));
                }
                call.at().run(() -> checkCount(call.action(), action.parameters, call.arguments()));
                call.arguments().forEach(argument -> check(argument, bound, 0));
            } else if (statement instanceof Statement.Conditional conditional) {
                check(conditional.condition(), bound, 0);
                check(conditional.then(), bound);
                check(conditional.otherwise(), bound);
            }
        }
    }

    private void checkTarget(String target, Set<String> bound, Position at) {
        Declaration item = scope.get(file.values, target);
        String head = target.split("\\.", 2)[0];
        if (bound.contains(head) || head.equals("self")) {
            throw at.error("a node writes only its own fields, by their bare names");
        } else if (item == null || !item.is("var")) {
            throw at.error("the node has no field named " + target
                    + (item == null ? suggestion(target, file.values.keySet()) : ""));
        }
    }

    /** Throws an {@link IllegalArgumentException}, which has no position yet. */
    public static void checkCount(String name, List<String> parameters, @Nullable List<?> arguments) {
        int given = arguments == null ? 0 : arguments.size();
        if (given != parameters.size()) {
            throw new IllegalArgumentException(name + " takes "
                    + (parameters.isEmpty() ? "no arguments" : "(" + String.join(", ", parameters) + ")")
                    + ", but is given " + given);
        }
    }

    private void check(@Nullable Expression expression, Set<String> outer, int depth) {
        if (expression == null) {
            return;
        }
        Set<String> bound = outer;
        if (depth > MAX_DEPTH) {
            throw expression.at().error("this is nested too deeply");
        } else if (expression instanceof Expression.Text text) {
            mentionIn(text.value());
        } else if (expression instanceof Expression.Aggregate aggregate) {
            if (!AGGREGATES.contains(aggregate.function())) {
                throw aggregate
                        .at()
                        .error("no aggregate is named " + aggregate.function()
                                + suggestion(aggregate.function(), AGGREGATES));
            }
            bound = new HashSet<>(outer);
            bound.add(aggregate.variable());
        } else if (expression instanceof Reference reference) {
            check(reference, bound);
            if (reference.names().equals(List.of("enabled"))) {
                return;
            }
        }
        for (Expression part : expression.parts()) {
            check(part, bound, depth + 1);
        }
    }

    private void check(Reference reference, Set<String> bound) {
        List<String> names = reference.names();
        mentioned.addAll(names);
        boolean beginsWithName = reference.base() == null;
        if (beginsWithName && !bound.contains(names.get(0))) {
            String name = reference.path();
            Declaration item = scope.get(file.values, name);
            if (item != null && !BUILT_IN_FUNCTIONS.contains(name)) {
                reference
                        .at()
                        .run(() ->
                                checkCount(name, item.parameters, item.isDefinition() ? reference.arguments() : null));
            } else if (!isDeclared(names)) {
                throw unknown(file, name, reference.at());
            }
        }
        for (String member : names.subList(beginsWithName ? 1 : 0, names.size())) {
            if (!members.contains(member)) {
                throw reference.at().error("nothing is named " + member + suggestion(member, members));
            }
        }
    }

    private void mentionIn(String text) {
        PLACEHOLDER
                .matcher(text)
                .results()
                .forEach(match -> mentioned.addAll(List.of(match.group(1).split("\\.", -1))));
    }

    private boolean isDeclared(List<String> names) {
        for (int count = 1; count <= names.size(); count++) {
            String name = String.join(".", names.subList(0, count));
            if (scope.find(file.values, name) != null || scope.find(file.legitimacy, name) != null) {
                return true;
            }
        }
        String head = names.get(0);
        return BUILT_IN_VALUES.contains(head)
                || BUILT_IN_FUNCTIONS.contains(head)
                || head.equals("auto")
                || (file.symbols.contains(names.get(names.size() - 1)) && members.contains(head));
    }

    static void checkFree(String name, Position at) {
        if (BUILT_IN_VALUES.contains(name)) {
            throw at.error(name + " has a meaning already; to show that name to users, write another and then: as \""
                    + name + "\"");
        }
    }

    public static RuntimeException unknown(LinkedFile file, String name, Position at) {
        Set<String> known = new HashSet<>(file.values.keySet());
        known.addAll(file.symbols);
        known.addAll(BUILT_IN_VALUES);
        return at.error("nothing is named " + name + suggestion(name, known));
    }

    /** Offers a name that differs by its prefix, by letter case, or by a slip of one or two letters. */
    public static String suggestion(String wrong, Collection<String> known) {
        for (String name : new TreeSet<>(known)) {
            int shorter = Math.min(name.length(), wrong.length());
            int same = 0;
            while (same < shorter && name.charAt(same) == wrong.charAt(same)) {
                same++;
            }
            for (int i = 1; same < shorter && name.charAt(name.length() - i) == wrong.charAt(wrong.length() - i); i++) {
                same++;
            }
            boolean isSlip = same > 2 && Math.max(name.length(), wrong.length()) - same <= 2;
            if (isSlip || name.equalsIgnoreCase(wrong) || name.endsWith("." + wrong)) {
                return "; did you mean " + name + "?";
            }
        }
        return "";
    }
}
