/** Benchmarks, comparisons with peers, and checks too long for the build. */
@NullMarked
package org.selfstab.bench;

import org.jspecify.annotations.NullMarked;
