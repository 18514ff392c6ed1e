package org.selfstab.graph;

/**
 * An immutable, simple, undirected graph whose nodes carry labels. Get one from {@link Graphs}.
 *
 * <p>Nodes are numbered {@code 0 .. nodeCount() - 1} in label order: integers first, by value, then text, by UTF-16
 * code unit. The numbering therefore depends on the labelled graph alone, never on the format or line order of the
 * file it came from. A node's <i>ports</i> {@code 0 .. degree - 1} lead to its neighbours in ascending order.
 *
 * <p>Graphs are safe to share between threads, and are equal when they have the same labels and edges. This interface
 * is not for users to implement: the engine accepts only the library's own graphs, and later releases may add methods.
 */
public interface Graph {
    int nodeCount();

    /** Returns the number of edges, each counted once. */
    long edgeCount();

    int maxDegree();

    int degree(int node);

    /** Returns the node at the far end of a port. */
    int neighbor(int node, int port);

    String label(int node);

    /** Returns the node that has exactly this label, or -1 if there is none. */
    int indexOf(String label);

    /** Returns the connected components, which are found on the first call and then kept. */
    Components components();
}
