package org.selfstab.compiler.internal;

import java.util.Optional;
import java.util.function.Function;

/**
 * What rule files can name besides their own declarations. It is a closed list, so no file can run code of its own.
 *
 * @param texts what {@code include NAME} takes in
 * @param setups the code that {@code setup NAME} refers to
 */
public record Library(Function<String, Optional<String>> texts, Function<String, Optional<Setup>> setups) {}
