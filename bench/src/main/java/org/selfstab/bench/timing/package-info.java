/** Times whole runs, loads and checks, most of them in turns with a yardstick. */
@NullMarked
package org.selfstab.bench.timing;

import org.jspecify.annotations.NullMarked;
