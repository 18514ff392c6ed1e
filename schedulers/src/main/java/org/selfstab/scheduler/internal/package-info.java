/** The built-in schedulers and the sets that they choose from. Not public API. */
@NullMarked
package org.selfstab.scheduler.internal;

import org.jspecify.annotations.NullMarked;
