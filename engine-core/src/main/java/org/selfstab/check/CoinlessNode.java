package org.selfstab.check;

import org.selfstab.graph.InputException;
import org.selfstab.protocol.Node;
import org.selfstab.store.Field;

/**
 * A node that refuses to draw. One outcome of a draw would prove nothing, and handing every outcome to the adversary
 * would condemn protocols that stabilize with probability 1.
 */
final class CoinlessNode extends Node {
    private final Node node;
    private final String protocol;

    CoinlessNode(Node node, String protocol) {
        this.node = node;
        this.protocol = protocol;
    }

    @Override
    public int random(int bound) {
        throw new InputException("the checker cannot decide " + protocol + ": a rule draws random numbers, and the "
                + "checker decides whether every run stabilizes, not whether one does with probability 1");
    }

    @Override
    public int degree() {
        return node.degree();
    }

    @Override
    public long idWord(int index) {
        return node.idWord(index);
    }

    @Override
    public long get(Field field) {
        return node.get(field);
    }

    @Override
    public long get(int port, Field field) {
        return node.get(port, field);
    }

    @Override
    public int compare(int port, Field field, int otherPort, Field otherField) {
        return node.compare(port, field, otherPort, otherField);
    }

    @Override
    public int compareWithId(int port, Field field) {
        return node.compareWithId(port, field);
    }

    @Override
    public long[] scratch(int length) {
        return node.scratch(length);
    }

    @Override
    public void set(Field field, long value) {
        node.set(field, value);
    }

    @Override
    public void copy(Field target, int port, Field source) {
        node.copy(target, port, source);
    }

    @Override
    public void setToId(Field field) {
        node.setToId(field);
    }
}
