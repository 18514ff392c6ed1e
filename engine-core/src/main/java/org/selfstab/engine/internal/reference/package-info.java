/** A plain sequential stepper that shares no code with the engine, for comparing against it. Not public API. */
@NullMarked
package org.selfstab.engine.internal.reference;

import org.jspecify.annotations.NullMarked;
