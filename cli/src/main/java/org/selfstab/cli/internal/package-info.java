/** The selfstab command. Nothing here is public API: scripts rely on the command line alone. */
@NullMarked
package org.selfstab.cli.internal;

import org.jspecify.annotations.NullMarked;
