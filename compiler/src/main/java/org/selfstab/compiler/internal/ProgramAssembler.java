package org.selfstab.compiler.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.selfstab.compiler.internal.interpret.Interpreter;
import org.selfstab.compiler.internal.ir.Model;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.compiler.internal.lower.Lowering;
import org.selfstab.compiler.internal.observe.Functions;
import org.selfstab.compiler.internal.observe.LegitimacyScan;
import org.selfstab.compiler.internal.observe.StatementRunner;
import org.selfstab.compiler.internal.syntax.Declaration;
import org.selfstab.protocol.Draft;
import org.selfstab.protocol.Given;
import org.selfstab.protocol.Layer;
import org.selfstab.protocol.Node;
import org.selfstab.protocol.Program;
import org.selfstab.protocol.Tolerance;
import org.selfstab.protocol.internal.CompiledRules;
import org.selfstab.store.Field;

/** Declares to a {@link Program} all that a rule file says. Of two clauses that exclude each other, the later stands. */
final class ProgramAssembler {

    private final Compilation compilation;
    private final Lowering lowering;
    private final Model model;
    private final Functions functions;
    private final Library library;
    private final Program.Builder program;

    ProgramAssembler(Compilation compilation, Library library) {
        this.compilation = compilation;
        this.lowering = compilation.lowering;
        this.model = compilation.model;
        this.functions = compilation.functions;
        this.library = library;
        this.program = Program.builder(model.layout());
    }

    Program assemble() {
        List<Layer> layers = new ArrayList<>();
        for (Model.Layer rules : model.layers()) {
            Layer layer = Layer.numbered(
                    rules.rules().stream().map(Model.Rule::name).toList(), new Interpreted(compilation, rules));
            layers.add(rules.overlapping() ? layer.overlapping() : layer);
        }
        layers.forEach(program::layer);
        if (lowering.clauses("legitimate").stream()
                .anyMatch(item -> item.scope.prefix().isEmpty())) {
            program.legitimacy(new LegitimacyScan(model, layers, functions, compilation.legitimacy)::observe);
        }
        compilation.invariants.forEach(this::addInvariant);
        List<Field> outputs = lowering.fields("talkative");
        if (!outputs.isEmpty()) {
            program.talkative(outputs.get(0), outputs.subList(1, outputs.size()).toArray(new Field[0]));
        }
        declare("tolerates", this::addTolerance);
        declare("recurring", this::addRecurrence);
        declare("ranking", clause -> addRanking(lowering.rules(clause)));
        declare("potential", this::addPotential);
        declare("slow", clause -> program.slowToRepair(lowering.number(clause).most, lowering.message(clause)));
        addStarts();
        ColumnAssembler.of(lowering, functions).ifPresent(program::columns);
        return program.uses(lowering.givens().toArray(new Given[0])).build();
    }

    private void addInvariant(String name, Op test) {
        if (test.isRemote) {
            program.invariant(
                    name,
                    configuration -> IntStream.range(0, configuration.graph().nodeCount())
                            .allMatch(node -> functions.evaluate(test, configuration, node) != 0));
        } else {
            program.invariantAtEveryNode(name, node -> functions.evaluate(test, node) != 0);
        }
    }

    private void declare(String keyword, Consumer<Declaration> add) {
        lowering.clauses(keyword).forEach(clause -> clause.at.run(() -> add.accept(clause)));
    }

    private void addTolerance(Declaration clause) {
        for (Tolerance tolerance : Tolerance.values()) {
            if (tolerance.name().toLowerCase(Locale.ROOT).replace('_', '-').equals(clause.name)) {
                program.tolerates(tolerance, lowering.message(clause));
                return;
            }
        }
        throw clause.at.error("a protocol tolerates unfair, weakly-fair, central or synchronous");
    }

    private void addRecurrence(Declaration clause) {
        List<String> rules = lowering.rules(clause);
        if (rules.isEmpty() && !clause.names.isEmpty()) {
            throw clause.at.error("every rule that this names has been dropped");
        }
        program.recurring(clause.fullName(), rules.toArray(new String[0]));
    }

    private void addRanking(List<String> rules) {
        if (!rules.isEmpty()) {
            program.ranking(rules.get(0), rules.subList(1, rules.size()).toArray(new String[0]));
        }
    }

    private void addPotential(Declaration clause) {
        Op term = lowering.number(clause);
        if (term.isRemote) {
            throw clause.at.error("a node's term of the potential can look only at its neighbours");
        }
        program.potential(node -> functions.evaluate(term, node));
    }

    private void addStarts() {
        List<Consumer<Draft>> assumed = new ArrayList<>();
        List<Consumer<Draft>> clean = new ArrayList<>();
        for (Declaration item : lowering.clauses("setup")) {
            Setup setup = library.setups()
                    .apply(item.name)
                    .orElseThrow(() -> item.at.error("no built-in setup has this name"));
            Definitions file = new Definitions(lowering, item.scope);
            program.uses(setup.givens);
            Optional.ofNullable(setup.condition).ifPresent(text -> compilation.setupConditions.put(text, item.scope));
            Optional.ofNullable(setup.sampler)
                    .ifPresent(starts -> program.sampler((draft, seed) -> starts.write(file, draft, seed)));
            Optional.ofNullable(setup.amendment).ifPresent(amend -> assumed.add(draft -> amend.accept(file, draft)));
            clean.add(draft -> setup.tidyStart.accept(file, draft));
        }
        if (!lowering.clauses("assume").isEmpty()) {
            assumed.add(new StatementRunner(functions, lowering.statements("assume")));
        }
        clean.add(new StatementRunner(functions, lowering.statements("clean")));
        program.clean((draft, seed) -> clean.forEach(part -> part.accept(draft)));
        List<Field> fixed = lowering.fields("fixed");
        if (model.layout().unions().stream().anyMatch(union -> !Collections.disjoint(union.parts(), fixed))) {
            throw lowering.clauses("fixed").get(0).at.error("a field of a union cannot be fixed");
        } else if (!assumed.isEmpty() || !fixed.isEmpty()) {
            program.assuming(draft -> assumed.forEach(part -> part.accept(draft)), fixed.toArray(new Field[0]));
        }
    }

    private record Interpreted(Compilation whole, Model.Layer rules) implements CompiledRules.Part {
        @Override
        public int fire(Node node, boolean acts) {
            return Interpreter.fire(rules, node, acts);
        }
    }
}
