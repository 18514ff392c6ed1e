package org.selfstab.graph;

/**
 * The connected components of a {@link Graph}, numbered from 0 in the order of their least nodes. Not for users to
 * implement.
 */
public interface Components {
    int count();

    /** Returns the component that holds a node. */
    int of(int node);

    /** Returns the number of nodes in a component. */
    int size(int component);

    /** Returns the component with the most nodes; of several, the first. */
    int largest();
}
