/** The JMH suites, which time the parts of a step. */
@NullMarked
package org.selfstab.bench.jmh;

import org.jspecify.annotations.NullMarked;
