/** The shortest way in: elect leaders on a graph. */
@NullMarked
package org.selfstab;

import org.jspecify.annotations.NullMarked;
