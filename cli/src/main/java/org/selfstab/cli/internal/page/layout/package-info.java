/** Places the nodes of a small graph in the plane. */
@NullMarked
package org.selfstab.cli.internal.page.layout;

import org.jspecify.annotations.NullMarked;
