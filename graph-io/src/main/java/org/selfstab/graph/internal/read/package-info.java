/** Format detection and a parser for each text format. Not public API: it may change in any release. */
@NullMarked
package org.selfstab.graph.internal.read;

import org.jspecify.annotations.NullMarked;
