package org.selfstab.compiler.internal.syntax;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.selfstab.compiler.internal.syntax.RuleFileParser.BranchContext;
import org.selfstab.compiler.internal.syntax.RuleFileParser.DeclarationContext;
import org.selfstab.compiler.internal.syntax.RuleFileParser.DeclarationsContext;
import org.selfstab.graph.InputException;

/** A rule file with all that it includes, after its replacements. It holds for networks of every size, and never changes. */
public final class LinkedFile {
    private static final int MAX_INCLUDES = 100;
    private static final int MAX_DECLARATIONS = 20_000;
    private static final int MAX_NESTING = 32;

    /** In the order of the text. A rule stands here only for its place, and {@link #ruleAt} has what became of it. */
    public final List<Declaration> declarations = new ArrayList<>();

    /** Definitions, constants, parameters and variables, by their full names. */
    public final Map<String, Declaration> values = new LinkedHashMap<>();

    public final Map<String, Declaration> actions = new LinkedHashMap<>();
    public final Map<String, Declaration> rules = new LinkedHashMap<>();

    /** Where each rule was last declared, even if it has been replaced or dropped since. */
    public final Map<String, Declaration> places = new HashMap<>();

    /** By their names on the command line. */
    public final SortedMap<String, Parameter> parameters = new TreeMap<>();

    /** The {@code legitimate} clauses under each prefix, by the name {@code PREFIX.legitimate}. */
    public final Map<String, List<Declaration>> legitimacy = new HashMap<>();

    /** The values of all enumerations, and the words that parameters take. */
    public final Set<String> symbols = new HashSet<>();

    /** The user's definitions that have no parameters, and that nothing mentions. */
    public final List<Declaration> unused = new ArrayList<>();

    /** The place for a mistake of the protocol as a whole. */
    public final Position start;

    private final Sources sources;
    private final Set<String> included = new HashSet<>();

    /** All that has been linked so far, with its number. */
    private final Map<Declaration, Integer> numbers = new HashMap<>();

    /** For each branch of a {@code when} that is being linked, the number of its first declaration. */
    private final Deque<Integer> enclosing = new ArrayDeque<>();

    /** An {@code unless} or {@code overlapping} that no rule has followed yet. */
    private @Nullable Declaration awaitingRule;

    private String name;
    private String description = "";

    public LinkedFile(Sources sources) {
        this.sources = sources;
        this.name = sources.main.replaceFirst("\\.rules$", "").replaceAll("[^\\p{L}\\p{N}._+-]+", "-");
        List<DeclarationContext> trees =
                SourceParser.declarations(sources.shown(sources.main), sources.text(sources.main));
        link(trees, Scope.TOP, List.of(sources.main), declarations);
        if (rules.isEmpty()) {
            throw new InputException(sources.shown(sources.main) + ":1:1: the protocol has no rule");
        } else if (awaitingRule != null) {
            throw awaitingRule.at.error(awaitingRule.keyword + " applies to the rules after it, and there are none");
        }
        this.start = Position.of(trees.get(0));
        Set<String> mentioned = new NameCheck(this).check();
        unused.retainAll(new HashSet<>(values.values()));
        unused.removeIf(definition -> mentioned.contains(definition.name.replaceFirst(".*\\.", "")));
    }

    public String name() {
        return name;
    }

    public String description() {
        return description;
    }

    /** The rule that stands where this was declared, or null if it is no rule or has been dropped. */
    public @Nullable Declaration ruleAt(Declaration place) {
        return place.equals(places.get(place.fullName())) ? rules.get(place.fullName()) : null;
    }

    private void link(List<DeclarationContext> trees, Scope scope, List<String> files, List<Declaration> into) {
        for (DeclarationContext tree : trees) {
            Declaration declaration = new Declaration(tree, scope, files);
            numbers.put(declaration, numbers.size());
            if (numbers.size() > MAX_DECLARATIONS) {
                throw declaration.at.error("a protocol may have " + MAX_DECLARATIONS + " declarations");
            } else if (files.size() + enclosing.size() > MAX_NESTING) {
                throw declaration.at.error("includes and branches of when may be nested " + MAX_NESTING + " deep");
            } else if (declaration.is("include")) {
                include(
                        declaration,
                        tree.prefix == null ? scope : new Scope(scope.prefix() + tree.prefix.getText() + ".", scope),
                        into);
            } else if (tree.replaces != null) {
                table(declaration).put(existing(declaration, declaration.keyword), declaration);
            } else {
                for (BranchContext branch : tree.branch()) {
                    addBranch(declaration, ExpressionBuilder.expression(branch.expression()), branch.declarations());
                }
                if (tree.declarations() != null) {
                    addBranch(declaration, null, tree.declarations());
                }
                declare(declaration);
                into.add(declaration);
            }
            if (declaration.isDefinition()
                    && declaration.parameters.isEmpty()
                    && enclosing.isEmpty()
                    && files.get(files.size() - 1).endsWith(Sources.SUFFIX)) {
                unused.add(declaration);
            }
        }
    }

    private void addBranch(Declaration when, @Nullable Expression condition, DeclarationsContext tree) {
        List<Declaration> body = new ArrayList<>();
        enclosing.push(numbers.size());
        link(tree.declaration(), when.scope, when.files, body);
        enclosing.pop();
        when.branches.add(new Declaration.Branch(condition, body));
    }

    private void include(Declaration include, Scope scope, List<Declaration> into) {
        String file = include.name.isEmpty()
                ? Sources.resolve(include.files.get(include.files.size() - 1), include.text, include.at)
                : include.name;
        List<String> files = new ArrayList<>(include.files);
        files.add(file);
        if (include.files.contains(file)) {
            throw include.at.error("the includes form a cycle: " + String.join(" -> ", files));
        } else if (!included.add(scope.prefix() + " " + file)) {
            return;
        } else if (included.size() > MAX_INCLUDES) {
            throw include.at.error("a protocol may include " + MAX_INCLUDES + " files");
        }
        String text;
        try {
            text = sources.text(file);
        } catch (InputException unreadable) {
            throw include.at.error(String.valueOf(unreadable.getMessage()));
        }
        if (!scope.prefix().isEmpty()) {
            legitimacy.putIfAbsent(scope.prefix() + "legitimate", new ArrayList<>());
        }
        link(SourceParser.declarations(sources.shown(file), text), scope, files, into);
    }

    private void declare(Declaration declaration) {
        switch (declaration.keyword) {
            case "protocol" -> {
                if (declaration.files.size() == 1) {
                    name = declaration.name;
                    description = declaration.text;
                }
            }
            case "param" -> {
                Parameter parameter = requireNonNull(declaration.parameter);
                add(declaration.name, declaration);
                symbols.addAll(parameter.words);
                if (parameters.put(parameter.option, parameter) != null) {
                    throw declaration.at.error("two parameters are named " + parameter.option);
                }
            }
            case "var" -> declareVariable(declaration.name, requireNonNull(declaration.type), declaration);
            case "const", "def", "action" -> add(declaration.name, declaration);
            case "rule" -> {
                add(declaration.name, declaration);
                places.put(declaration.fullName(), declaration);
                awaitingRule = null;
            }
            case "drop" -> rules.remove(existing(declaration, "rule"));
            case "legitimate" ->
                legitimacy
                        .computeIfAbsent(declaration.scope.prefix() + "legitimate", key -> new ArrayList<>())
                        .add(declaration);
            case "unless", "overlapping" -> awaitingRule = declaration;
            default -> {}
        }
    }

    private Map<String, Declaration> table(Declaration declaration) {
        return declaration.is("rule") || declaration.is("drop") ? rules : declaration.is("action") ? actions : values;
    }

    private void declareVariable(String variable, Type type, Declaration declaration) {
        // Two branches of a `when` may each declare it. The layout refuses that if both are taken.
        Declaration earlier = values.get(declaration.scope.prefix() + variable);
        if (earlier == null || !earlier.is("var")) {
            add(variable, declaration);
        }
        if (type instanceof Type.Enumeration enumeration) {
            symbols.addAll(enumeration.names());
        } else if (type instanceof Type.Members record) {
            for (int i = 0; i < record.names().size(); i++) {
                declareVariable(
                        variable + "." + record.names().get(i), record.types().get(i), declaration);
            }
        }
    }

    private void add(String local, Declaration declaration) {
        if (!declaration.is("rule") && !declaration.is("action")) {
            NameCheck.checkFree(local, declaration.at);
        }
        Declaration earlier = table(declaration).put(declaration.scope.prefix() + local, declaration);
        if (earlier != null) {
            throw declaration.at.error(local + " is declared already, at " + earlier.at
                    + (declaration.isReplaceable() ? "; to change it, write replace before this" : ""));
        }
    }

    /** The full name of what a {@code replace} or a {@code drop} changes. */
    private String existing(Declaration change, String kind) {
        Map<String, Declaration> table = table(change);
        Declaration old = change.scope.get(table, change.name);
        if (old == null || !old.isReplaceable()) {
            throw change.at.error("no " + kind + " named " + change.name + " comes before this"
                    + NameCheck.suggestion(change.name, table.keySet()));
        } else if (!enclosing.isEmpty() && numbers.getOrDefault(old, 0) < enclosing.element()) {
            throw change.at.error(
                    "a branch of when cannot change what is declared outside it; put the condition into the " + kind);
        }
        return requireNonNull(change.scope.find(table, change.name));
    }
}
