/** What the author of an algorithm implements. Start at {@link org.selfstab.protocol.Protocol}. */
@NullMarked
package org.selfstab.protocol;

import org.jspecify.annotations.NullMarked;
