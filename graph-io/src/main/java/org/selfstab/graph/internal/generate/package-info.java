/** Seeded graph generators. Not public API: it may change in any release. */
@NullMarked
package org.selfstab.graph.internal.generate;

import org.jspecify.annotations.NullMarked;
