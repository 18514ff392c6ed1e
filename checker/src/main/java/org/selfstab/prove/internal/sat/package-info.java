/** Boolean circuits, arithmetic on them, and the solvers that satisfy them. Nothing here knows of rules. */
@NullMarked
package org.selfstab.prove.internal.sat;

import org.jspecify.annotations.NullMarked;
