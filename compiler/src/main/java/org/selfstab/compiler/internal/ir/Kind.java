package org.selfstab.compiler.internal.ir;

/**
 * What an {@link Op} computes. Every value is a long, and every operation is total. A condition is 0 or 1. A <em>node</em> is
 * a port plus 1, or {@link Op#NONE} or {@link Op#SELF}, and one past the degree counts as none when it is read.
 */
public enum Kind {
    CONSTANT,

    /** The neighbour at which the aggregate of level {@link Op#value} stands. */
    VARIABLE,

    /** The {@link Op#part} of a node's register, which is 0 if its form lacks the field. */
    FIELD,

    /** The bits of a node's identifier from bit {@link Op#value} up, as many as the range holds. */
    ID,

    /** The same of its 64-bit hash. */
    HASH,

    DEGREE,
    IS_ROOT,
    PREDECESSOR,

    /** The input that {@link Op#data} names. */
    INPUT,

    /** The weight of the edge to a node, or 0 if it is no neighbour. */
    WEIGHT,

    /** (node, pointer): whether the node is a neighbour at which this value of a pointer leads back. */
    POINTS_BACK,

    /** The outcome of the move's {@link Model.Draw} number {@link Op#value}. */
    DRAW,

    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    MODULO,
    BIT_AND,
    BIT_OR,
    BIT_XOR,
    SHIFT_LEFT,
    SHIFT_RIGHT,
    MIN,
    MAX,
    BIT_LENGTH,
    BIT_COUNT,

    /** (x, i): the position, from 1, of the i-th most significant 1 of x, or 0 if there is none. */
    NTH_ONE,

    /** (high, low), where low has {@link Op#value} bits and neither is negative. */
    CONCAT,

    EQUAL,
    LESS,
    NOT,
    AND,
    OR,
    IF,

    /** (condition). This and the kinds up to {@link #DISTINCT} are aggregates over the neighbours. */
    ANY,

    /** (term). */
    SUM,

    /** (term): the greatest of 0 and the terms. */
    MAXIMUM,

    /** (condition, index): the neighbour at this index among those that pass, or none. */
    NTH,

    /** (condition, terms...): the first neighbour that passes with the greatest terms, or none. No term is negative. */
    ARGMAX,

    /** (term, one more value): the least value above 0 that occurs twice, or 0. */
    REPEATED,

    /** (term, one more value, index): the value at this index among those from 0 up that do not occur. */
    MISSING,

    /** (term, one more value): how many values from 0 up occur. */
    DISTINCT,

    /** A node as a <em>place</em>: its number in the graph plus 1, or 0. The kinds from here to {@link #GREATEST} observe. */
    PLACE,

    /** (place): the {@link Op#remote} operation there, and the least of the range at place 0. */
    AT,

    /** The sum of the remote term over the component, or {@link Op#value} if that is less. */
    TOTAL,

    /** The place at which a chain of the remote place ends, or 0 on a cycle. */
    TOP,

    /** The length of that chain, or 0 on a cycle. */
    HEIGHT,

    /** The place with the label {@link Op#data}, or without one the root that the graph marks, or 0. With the value 1, whether that root has crashed. */
    NAMED,
    /** The first place in the component with the greatest remote terms. */
    GREATEST,

    /**
     * (node, condition): the bits of a register from bit {@link Op#value} up, or 0 unless the condition holds. The kinds from
     * here on serve the code generator.
     */
    BITS,

    /** Whether the staged move may change one of the fields in the set {@link Op#value}. */
    CHANGES,

    /** A node that a {@link #PIN} has found earlier in the visit. */
    PINNED,
    /** (pinned, node, body): finds a node and loads its register, and then evaluates the body. */
    PIN,
    /** (node): the number of a neighbour's enabled rule as the engine knows it, or one past every rule. */
    ENABLED_RULE,
    /** (x): entry x of the list {@link Op#data}. */
    TABLE,

    /** (aggregate, key): the aggregate, which a hub remembers under this key. */
    MEMO;

    public boolean isArithmetic() {
        return compareTo(ADD) >= 0 && compareTo(IF) <= 0;
    }

    public boolean isAggregate() {
        return compareTo(ANY) >= 0 && compareTo(DISTINCT) <= 0;
    }

    /** Whether it needs the values of other operations at other nodes. */
    public boolean isRemote() {
        return compareTo(AT) >= 0 && compareTo(GREATEST) <= 0;
    }
}
