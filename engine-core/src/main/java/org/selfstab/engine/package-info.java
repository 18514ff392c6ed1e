/** Runs a protocol on a graph. Start at {@link org.selfstab.engine.Simulation}. */
@NullMarked
package org.selfstab.engine;

import org.jspecify.annotations.NullMarked;
