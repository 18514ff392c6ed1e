package org.selfstab.protocol;

import java.math.BigInteger;
import org.selfstab.store.Field;

/** A configuration that is being written: a start, or a fault. A value outside its field's domain is refused. */
public interface Draft extends Configuration {
    void set(int node, Field field, long value);

    void set(int node, Field field, BigInteger value);
}
