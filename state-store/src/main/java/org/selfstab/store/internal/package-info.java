/** The off-heap bit array that holds every register. Not public API. */
@NullMarked
package org.selfstab.store.internal;

import org.jspecify.annotations.NullMarked;
