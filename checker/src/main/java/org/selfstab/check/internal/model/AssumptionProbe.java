package org.selfstab.check.internal.model;

import java.math.BigInteger;
import java.util.Collections;
import org.selfstab.engine.internal.StoreConfiguration;
import org.selfstab.protocol.Draft;
import org.selfstab.store.Field;
import org.selfstab.store.Layout;
import org.selfstab.store.internal.RegisterStore;

/**
 * Watches a program's assumption at work on one configuration. If it touches only inputs and changes none, it would do
 * the same on every configuration with those inputs, so it need not be run on each start.
 *
 * <p>Its nodes' views are those of a store with no fields, so they show what is given and refuse any register.
 */
public final class AssumptionProbe extends StoreConfiguration implements Draft {
    private final Instance instance;
    private boolean idle = true;

    private AssumptionProbe(Instance instance, RegisterStore noFields) {
        super(instance.graph, instance.draft.identifiers(), noFields);
        this.instance = instance;
    }

    /** Whether the assumption is sure to amend no start. The draft must hold one, and may change. */
    public static boolean amendsNothing(Instance instance) {
        try (RegisterStore noFields = new RegisterStore(Layout.builder().build(), instance.nodes)) {
            AssumptionProbe probe = new AssumptionProbe(instance, noFields);
            instance.program.assume(probe);
            return probe.idle;
        } catch (IllegalArgumentException readARegister) {
            return false;
        }
    }

    @Override
    public Layout layout() {
        return instance.draft.layout();
    }

    @Override
    public long get(int node, Field field) {
        return getWide(node, field).longValue();
    }

    @Override
    public BigInteger getWide(int node, Field field) {
        idle &= Collections.disjoint(field.parts(), instance.varied);
        return instance.draft.getWide(node, field);
    }

    @Override
    public void set(int node, Field field, long value) {
        set(node, field, BigInteger.valueOf(value));
    }

    @Override
    public void set(int node, Field field, BigInteger value) {
        boolean same = getWide(node, field).equals(value);
        idle &= same;
        instance.draft.set(node, field, value);
    }
}
