package org.selfstab.compiler.internal.lower;

import org.selfstab.compiler.internal.syntax.Position;

/** A mistake in a rule file, on its way to the {@link Position#call} that knows where it is. */
final class Refusal extends IllegalArgumentException {
    Refusal(String message) {
        super(message);
    }

    static Refusal expected(String type, Value found) {
        return new Refusal("expected " + type + ", but this is " + found.type());
    }
}
