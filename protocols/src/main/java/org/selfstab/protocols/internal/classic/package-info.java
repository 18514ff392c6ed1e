/** Classic self-stabilizing algorithms. Not public API. */
@NullMarked
package org.selfstab.protocols.internal.classic;

import org.jspecify.annotations.NullMarked;
