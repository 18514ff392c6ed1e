package org.selfstab.engine.internal;

import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Identifiers;
import org.selfstab.internal.memory.NativeBlock;
import org.selfstab.protocol.Program;
import org.selfstab.protocol.internal.CompiledRules;
import org.selfstab.store.Field;
import org.selfstab.store.internal.RegisterStore;

/**
 * A program's rules, as one thread evaluates them at one node after another. The engine, the checker, replay and look-ahead
 * know rules in no other form. A set of layers is a bit for each, and a rule is its number in the {@link RuleTable}.
 */
public abstract class Kernel extends StoreNode {
    /** Where {@link #flips} begin. The padding around them keeps other threads' data off their cache line. */
    public static final int FIRST_WORD = Padded.LINE;

    /** The bit of {@link #readers} for layer 0 at the neighbours. */
    public static final long AROUND = 1L << Integer.SIZE;

    /** The move that was last fired: the XOR of the old register and the new, in words from the least significant. */
    protected final long[] flips;

    /** The {@link Field#indexBits} of every field that the move may change. */
    public long changedFields;

    /** The layers whose guards read one of those fields at the node, and from {@link #AROUND} up at its neighbours. */
    public long readers;

    /** Whether the node becomes or ceases to be a leader by it. */
    public boolean changesLeader;

    /** The rule whose action was last begun, if the kernel knows that before the action ends. */
    protected int ruleUnderWay = RuleTable.NONE;

    /** Whether its layer is sure to be disabled at the node afterwards, unless a neighbour moves too. */
    public boolean disablesLayer;

    /** What {@link #findAffected} has found. */
    public int[] affected = new int[0];

    /** Gives {@link #findAffected} a node's enabled rule, or a negative number. It is null if all enabled nodes move. */
    public @Nullable IntUnaryOperator enabledRules;

    private final int words;

    protected Kernel(Graph graph, Identifiers identifiers, RegisterStore store) {
        super(graph, identifiers, store);
        this.words = RegisterStore.registerWords(store.layout());
        this.flips = new long[FIRST_WORD + words + Padded.LINE];
    }

    public static Kernel of(Program program, Graph graph, Identifiers identifiers, RegisterStore store) {
        return of(program, graph, identifiers, store, new FieldReads(), false);
    }

    public static Kernel of(
            Program program,
            Graph graph,
            Identifiers identifiers,
            RegisterStore store,
            FieldReads reads,
            boolean testsEdges) {
        CompiledRules compiled = CompiledRules.of(program);
        return compiled != null
                ? compiled.newKernel(graph, identifiers, store, testsEdges)
                : new JavaKernel(program, graph, identifiers, store, reads);
    }

    /** The first rule that is enabled in these layers, or {@link RuleTable#NONE}. It makes no choice. */
    public abstract int enabledRule(int layers);

    /** Works out the move of the first of these layers that is enabled, and returns its rule or {@link RuleTable#NONE}. */
    public abstract int fire(int layers);

    /** Whether {@link #findAffected} can rule out some of the neighbours that read a changed field. */
    public boolean testsEdges() {
        return false;
    }

    /** Lists the neighbours at which the move may change a layer's enabled rule, and returns their number. */
    public int findAffected(int layer) {
        throw new UnsupportedOperationException("this kernel tests no edges");
    }

    /** An owner that calls this once must call it after every write to the store. The kernel may then remember answers. */
    public void notice(long fieldsWritten) {}

    /** Copies the move in the form that {@link RegisterStore#flip} takes. */
    public final void copyMove(long[] into, int at) {
        System.arraycopy(flips, FIRST_WORD, into, at, words);
    }

    /** Writes whole words to native memory, and one at least. */
    public final void copyMove(long address) {
        NativeBlock.writeWord(address, flips[FIRST_WORD]);
        for (int word = words - 1; word > 0; word--) {
            NativeBlock.writeWord(address + (long) word * Long.BYTES, flips[FIRST_WORD + word]);
        }
    }
}
