/** The catalogue of built-in protocols. */
@NullMarked
package org.selfstab.protocols;

import org.jspecify.annotations.NullMarked;
