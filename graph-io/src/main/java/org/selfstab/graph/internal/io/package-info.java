/** Bytes and lines: compression, encodings, and the binary and text writers. Not public API. */
@NullMarked
package org.selfstab.graph.internal.io;

import org.jspecify.annotations.NullMarked;
