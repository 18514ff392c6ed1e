package org.selfstab.compiler.internal;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.LongStream;
import org.selfstab.compiler.internal.interpret.Interpreter;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.compiler.internal.lower.Lowering;
import org.selfstab.compiler.internal.syntax.Scope;
import org.selfstab.protocol.Neighborhood;
import org.selfstab.store.Field;

/** A rule file's variables, constants and definitions by their names there, for a {@link Setup}. Threads may share it. */
public final class Definitions {
    private final Lowering lowering;
    private final Scope scope;
    private final Map<List<Object>, List<Op>> calls = new ConcurrentHashMap<>();

    Definitions(Lowering lowering, Scope scope) {
        this.lowering = lowering;
        this.scope = scope;
    }

    /** The fields of a variable. There are none if no register has it at this size. */
    public List<Field> fields(String variable) {
        return lowering.fields(variable, scope);
    }

    public Field field(String variable) {
        return fields(variable).get(0);
    }

    /** A number, or 0 or 1 for a condition. */
    public long constant(String name) {
        return leaves(name).get(0).value;
    }

    /** Each number in a definition's value at a node. A node is its port plus 1, or 0. */
    public long[] values(String name, Neighborhood node, long... arguments) {
        Interpreter interpreter = new Interpreter(node);
        return leaves(name, arguments).stream().mapToLong(interpreter::evaluate).toArray();
    }

    public long value(String name, Neighborhood node, long... arguments) {
        return values(name, node, arguments)[0];
    }

    private List<Op> leaves(String name, long... arguments) {
        List<Long> numbers = LongStream.of(arguments).boxed().toList();
        return calls.computeIfAbsent(List.of(name, numbers), call -> lowering.call(name, scope, numbers));
    }
}
