/** What a campaign's report says of its runs: spreads, fitted growth, and the runs that did not finish. */
@NullMarked
package org.selfstab.cli.internal.page.statistics;

import org.jspecify.annotations.NullMarked;
