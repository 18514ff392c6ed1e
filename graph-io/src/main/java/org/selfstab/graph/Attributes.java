package org.selfstab.graph;

import java.util.Map;
import java.util.Set;

/**
 * The read-only data that a graph carries beside its edges, by its own nodes and ports.
 *
 * <p>Weights, names or inputs that a file leaves in doubt do not stop it from loading. They throw an {@link InputException},
 * which names the cause, when they are asked for.
 */
public interface Attributes {
    boolean hasWeights();

    /** Returns an edge's weight, which is the same at both ends and not negative. It is 1 if there are none. */
    long weight(int node, int port);

    /** Returns the greatest weight, or 1 if there are none. */
    long maxWeight();

    boolean hasDirections();

    /**
     * Tells whether the arrows are meant to give a ring its way round. They are in a SASA file, in a file that is read with
     * the option {@code directed}, and after {@link Graph#withDirections}. Many other files are directed by habit.
     */
    boolean isOriented();

    /** Tells whether an arrow leaves the node by this port. An edge may have an arrow each way, or none. */
    boolean isOutgoing(int node, int port);

    boolean isIncoming(int node, int port);

    /** Returns the node that is marked as the root, or -1. */
    int root();

    /** Tells whether a root was marked, and has left the network. */
    boolean rootCrashed();

    /** Tells whether the file gives nodes names beside their labels, as GML, GraphML, DOT, JSON and Pajek can. */
    boolean hasNames();

    /** Returns a node's name, which is empty if it has none. Several nodes may share one. */
    String name(int node);

    /** Returns the names of the inputs, which match in any letter case. */
    Set<String> inputNames();

    /** Returns a node's input, which is not negative. Throws an {@link InputException} if none has this name. */
    long input(String name, int node);

    /** Returns the greatest input of this name, or 0 if there is none. */
    long maxInput(String name);

    boolean hasInitialValues();

    /** Returns what DOT's {@code init} attribute gives a node, by variable. A bare value has the empty name. */
    Map<String, String> initialValues(int node);

    /** Returns the numbers that a SASA file gives its algorithms, by name. */
    Map<String, String> parameters();
}
