/** The paper's silent protocols of O(log n) bits, repaired: Break, ST, and the election that they make with C-Color. */
@NullMarked
package org.selfstab.protocols.internal.silent;

import org.jspecify.annotations.NullMarked;
