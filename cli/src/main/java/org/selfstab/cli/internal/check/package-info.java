/** The commands {@code check}, {@code prove} and {@code replay}. */
@NullMarked
package org.selfstab.cli.internal.check;

import org.jspecify.annotations.NullMarked;
