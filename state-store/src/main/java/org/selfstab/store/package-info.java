/** The shape of a node's register: named fields with domains, packed with no padding. */
@NullMarked
package org.selfstab.store;

import org.jspecify.annotations.NullMarked;
