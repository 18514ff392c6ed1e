/** A run as users see it: the engine with its faults and measurements. Not public API. */
@NullMarked
package org.selfstab.engine.internal.run;

import org.jspecify.annotations.NullMarked;
