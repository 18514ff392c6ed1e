/** Schedulers, also called daemons: at each step, one picks the enabled nodes that move. */
@NullMarked
package org.selfstab.scheduler;

import org.jspecify.annotations.NullMarked;
