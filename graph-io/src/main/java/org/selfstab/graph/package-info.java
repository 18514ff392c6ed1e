/** Graphs: loading, generating and building them, and giving their nodes identifiers. */
@NullMarked
package org.selfstab.graph;

import org.jspecify.annotations.NullMarked;
