/** Edge lists and CSV, as people and programs write them. Not public API: it may change in any release. */
@NullMarked
package org.selfstab.graph.internal.table;

import org.jspecify.annotations.NullMarked;
