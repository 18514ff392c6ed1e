package org.selfstab.compiler.internal.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.selfstab.compiler.internal.ir.Model;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.compiler.internal.ir.Ops;
import org.selfstab.compiler.internal.syntax.Declaration;
import org.selfstab.compiler.internal.syntax.LinkedFile;
import org.selfstab.compiler.internal.syntax.NameCheck;
import org.selfstab.compiler.internal.syntax.Scope;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Given;

/** What all the expressions of one protocol share while they are lowered. */
final class Context {
    final LinkedFile file;
    final Parameters parameters;
    final Bounds bounds;
    final Ops ops;

    /** By their full names, as far as the register has been laid out. */
    final Map<String, Variable> variables = new HashMap<>();

    /** For each layer, whether it holds the node's enabled rule. */
    final Map<String, Op> layers = new HashMap<>();

    /** The declarations that hold at this size, other than the variables. */
    final List<Declaration> inForce = new ArrayList<>();

    /** The rules that have been lowered so far, by their full names. */
    final Map<String, Model.Rule> rules = new HashMap<>();

    /** What has been read of the graph's attributes. */
    final Set<Given> givens = new LinkedHashSet<>();

    Context(Parameters parameters, Bounds bounds) {
        this.file = parameters.file();
        this.parameters = parameters;
        this.bounds = bounds;
        this.ops = new Ops(bounds.maxDegree());
    }

    Variable variable(String name, Scope scope) {
        Variable variable = scope.get(variables, name);
        if (variable == null) {
            throw new Refusal("the node has no field named " + name + NameCheck.suggestion(name, variables.keySet()));
        }
        return variable;
    }
}
