/** The CSR arrays, labels and their construction. Not public API: it may change in any release. */
@NullMarked
package org.selfstab.graph.internal;

import org.jspecify.annotations.NullMarked;
