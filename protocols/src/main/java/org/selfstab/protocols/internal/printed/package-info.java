/** The rules as printed in Blin and Tixeuil's arXiv 1702.07605, which do not stabilize. See docs/errata.md. */
@NullMarked
package org.selfstab.protocols.internal.printed;

import org.jspecify.annotations.NullMarked;
