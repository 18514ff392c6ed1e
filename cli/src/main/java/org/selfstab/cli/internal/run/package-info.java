/** One run, from its options to its report. The run command and campaigns share it. */
@NullMarked
package org.selfstab.cli.internal.run;

import org.jspecify.annotations.NullMarked;
