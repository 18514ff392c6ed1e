/** Many runs: campaigns, and the search for slow starts. */
@NullMarked
package org.selfstab.cli.internal.campaign;

import org.jspecify.annotations.NullMarked;
