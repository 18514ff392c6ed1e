/** Blin and Tixeuil's compact leader election (arXiv 1702.07605), with rules repaired. Not public API. */
@NullMarked
package org.selfstab.protocols.internal.compact;

import org.jspecify.annotations.NullMarked;
