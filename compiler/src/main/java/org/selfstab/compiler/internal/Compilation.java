package org.selfstab.compiler.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.selfstab.compiler.internal.generate.GeneratedClass;
import org.selfstab.compiler.internal.ir.DeepStack;
import org.selfstab.compiler.internal.ir.Kind;
import org.selfstab.compiler.internal.ir.Model;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.compiler.internal.lower.Lowering;
import org.selfstab.compiler.internal.lower.Parameters;
import org.selfstab.compiler.internal.observe.Functions;
import org.selfstab.compiler.internal.syntax.Declaration;
import org.selfstab.compiler.internal.syntax.Scope;
import org.selfstab.engine.internal.Kernel;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Identifiers;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Configuration;
import org.selfstab.protocol.Given;
import org.selfstab.protocol.Program;
import org.selfstab.protocol.internal.CompiledRules;
import org.selfstab.store.internal.RegisterStore;

/** A rule file for networks within some bounds: its operations, its program and its code. Threads may share it. */
public final class Compilation implements CompiledRules {
    public final Lowering lowering;
    public final Model model;
    public final Functions functions;

    /** What must hold at every node. A silent protocol must also be disabled there. */
    public final Op legitimacy;

    /** By their names. */
    public final Map<String, Op> invariants = new LinkedHashMap<>();

    /** What its setups assume, as conditions at each node, with the scope of their names. */
    public final Map<String, Scope> setupConditions = new LinkedHashMap<>();

    private final Program program;
    private @Nullable GeneratedClass rules;
    private boolean hasEdgeTests;

    Compilation(Parameters parameters, Bounds bounds, Library library) {
        this.lowering = new Lowering(parameters, bounds);
        this.model = lowering.model;
        this.functions = new Functions(model);
        this.legitimacy = lowering.legitimacy();
        for (Declaration item : lowering.clauses("invariant")) {

            if (invariants.put(item.fullName(), lowering.condition(item.value(), item.scope)) != null) {
                throw item.at.error("two invariants are named " + item.fullName());
            }
        }
        this.program = lowering.file().start.call(new ProgramAssembler(this, library)::assemble);
    }

    /** That of a program, if it comes from a rule file. */
    public static @Nullable Compilation of(Program program) {
        return CompiledRules.of(program) instanceof Compilation compilation ? compilation : null;
    }

    @Override
    public Program program() {
        return program;
    }

    /** The greatest weight and inputs, as far as the file reads them. */
    List<Long> givenBounds(Bounds bounds) {
        List<Long> greatest = new ArrayList<>();
        for (Given given : program.givens()) {
            if (given.equals(Given.WEIGHTS) || given.inputName().isPresent()) {
                greatest.add(given.inputName().map(bounds::maxInput).orElseGet(bounds::maxWeight));
            }
        }
        return greatest;
    }

    /** What the rules take for granted beyond the registers in sight. */
    public List<String> assumptions() {
        List<Op> roots = new ArrayList<>();
        boolean tosses = false;
        for (Model.Rule rule : model.rules()) {
            roots.add(rule.guard());
            roots.addAll(rule.unless());
            roots.addAll(rule.action().writes().values());
            for (Model.Draw draw : rule.action().draws()) {
                roots.addAll(List.of(draw.condition(), draw.bound()));
                tosses |= draw.isRandom();
            }
        }
        List<Op> all = Op.reachable(roots);
        List<Op> ids = all.stream()
                .filter(op -> op.kind == Kind.ID || op.kind == Kind.HASH)
                .toList();
        Set<Kind> kinds = all.stream().map(op -> op.kind).collect(Collectors.toSet());
        Map<String, Boolean> assumed = new LinkedHashMap<>();
        assumed.put("identifiers", !ids.isEmpty());
        assumed.put("neighbours' identifiers", ids.stream().anyMatch(id -> id.operand(0).most > Op.NONE));
        assumed.put("reverse ports", kinds.contains(Kind.POINTS_BACK));
        assumed.put("n", lowering.readsSize);
        assumed.put("a root", program.givens().contains(Given.ROOT));
        assumed.put("an oriented ring", program.givens().contains(Given.RING));
        assumed.put("coins", tosses);
        assumed.values().removeIf(holds -> !holds);
        return List.copyOf(assumed.keySet());
    }

    @Override
    public Kernel newKernel(Graph graph, Identifiers identifiers, RegisterStore store, boolean testsEdges) {
        return rules(testsEdges).newKernel(graph, identifiers, store, remote -> {
            throw new AssertionError(remote);
        });
    }

    private synchronized GeneratedClass rules(boolean testsEdges) {
        if (rules == null || (testsEdges && !hasEdgeTests)) {
            rules = DeepStack.call(() -> GeneratedClass.ofRules(model, testsEdges));
            hasEdgeTests = testsEdges;
        }
        return rules;
    }

    @Override
    public boolean electsLeader() {
        return model.leader() != null;
    }

    @Override
    public boolean isLeader(Configuration configuration, int node) {
        Op leader = model.leader();
        return leader != null && functions.evaluate(leader, configuration, node) != 0;
    }
}
