package org.selfstab.trace;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.selfstab.engine.Disturbance;
import org.selfstab.engine.Disturbance.Kind;
import org.selfstab.engine.internal.PlainRules;
import org.selfstab.engine.internal.RuleTable;
import org.selfstab.engine.internal.StoreConfiguration;
import org.selfstab.engine.internal.StoreNode;
import org.selfstab.graph.Graph;
import org.selfstab.protocol.Configuration;
import org.selfstab.store.Field;
import org.selfstab.store.Pointer;
import org.selfstab.store.internal.RegisterStore;
import org.selfstab.trace.internal.FieldValue;
import org.selfstab.trace.internal.MoveDecisions;
import org.selfstab.trace.internal.TraceHeader;

/** Registers that take the steps they are told to. A step costs what its movers' neighbourhoods cost. */
final class ReplayStepper implements AutoCloseable {
    /** A rule, and those of the {@link #bits} that it would flip. */
    record TriedMove(String rule, BitSet flips) {}

    private final TraceHeader header;
    private final NetworkRegisters registers;
    private final Graph graph;
    private final RegisterStore store;
    private final Configuration configuration;
    private final PlainRules rules;
    private final int words;
    private final int[] ruleOf;
    private final int[] enabledInLayer;
    private final boolean[] isStale;
    private final IntArrayList stale = new IntArrayList();

    ReplayStepper(TraceHeader header) {
        this(header, NetworkRegisters.of(header));
    }

    private ReplayStepper(TraceHeader header, NetworkRegisters registers) {
        this.header = header;
        this.registers = registers;
        this.graph = registers.graph();
        this.ruleOf = new int[graph.nodeCount()];
        this.isStale = new boolean[graph.nodeCount()];
        this.enabledInLayer = new int[header.program().layers().size()];
        this.store = registers.store();
        this.words = RegisterStore.registerWords(store.layout());
        this.configuration = new StoreConfiguration(graph, registers.identifiers(), store);

        this.rules = new PlainRules(header.program(), configuration, store);
        Arrays.fill(ruleOf, RuleTable.NONE);
        for (int node = 0; node < graph.nodeCount(); node++) {
            markStale(node);
        }
    }

    Configuration configuration() {
        return configuration;
    }

    Optional<String> enabledRule(int node) {
        return isEnabled(node) ? Optional.of(rules.table().name(ruleOf[node])) : Optional.empty();
    }

    boolean isEnabled(int node) {
        refresh();
        return ruleOf[node] != RuleTable.NONE;
    }

    int enabledCount() {
        refresh();
        return Arrays.stream(enabledInLayer).sum();
    }

    boolean isLegitimate() {
        refresh();
        int active = 0;
        for (int layer = 0; layer < enabledInLayer.length; layer++) {
            active |= Integer.signum(enabledInLayer[layer]) << layer;
        }
        return rules.isLegitimate(active);
    }

    /** Every register, with node 0 in the lowest bits. */
    BitSet bits() {
        long[] words = new long[Math.toIntExact(store.wordCount())];
        Arrays.setAll(words, store::word);
        return BitSet.valueOf(words);
    }

    void assume() {
        registers.assume(header.program(), this::disturb);
    }

    /** The stepper of the changed network, which takes the place of this one. */
    ReplayStepper after(Disturbance change) {
        return new ReplayStepper(header, registers.after(change, header.program()));
    }

    Move overwrite(Kind kind, int node, List<FieldValue> settings) {
        BigInteger[] before = register(node);
        for (FieldValue setting : settings) {
            if (setting.field() instanceof Pointer pointer) {
                pointer.checkAt(graph.degree(node), setting.value().longValue());
            }
            store.set(node, setting.field(), setting.value());
        }
        disturb(node);
        return describe(node, kind.toString(), before);
    }

    /** Moves enabled nodes at once, each with its answers. */
    List<Move> step(int[] movers, List<RecordedAnswers> answers) {
        String[] fired = new String[movers.length];
        long[] differences = new long[movers.length * words];
        for (int i = 0; i < movers.length; i++) {
            fired[i] = fire(movers[i], answers.get(i), differences, i * words);
        }
        List<Move> moves = new ArrayList<>();
        for (int i = 0; i < movers.length; i++) {
            BigInteger[] before = register(movers[i]);
            store.flip(movers[i], differences, i * words);
            disturb(movers[i]);
            moves.add(describe(movers[i], fired[i], before));
        }
        return moves;
    }

    /** Answers one move, with the coins of a run that has taken this many steps for what is not given. */
    RecordedAnswers answers(MoveDecisions given, long taken) {
        rules.kernel.setCoins(StoreNode.coins(header.seed(), taken));
        return new RecordedAnswers(given, rules.kernel.seeded());
    }

    TriedMove tryMove(int node, RecordedAnswers answers) {
        long[] difference = new long[words];
        String rule = fire(node, answers, difference, 0);
        int first = Math.multiplyExact(node, store.layout().width());
        BitSet flips = new BitSet();
        BitSet.valueOf(difference).stream().forEach(bit -> flips.set(first + bit));
        return new TriedMove(rule, flips);
    }

    /** Works out a node's move as the XOR of its old register and the new, and returns its rule. */
    private String fire(int node, RecordedAnswers answers, long[] differences, int at) {
        rules.kernel.setOracle(answers);
        int rule = rules.fire(node);
        rules.kernel.copyMove(differences, at);
        return rules.table().name(rule);
    }

    private BigInteger[] register(int node) {
        List<Field> fields = store.layout().fields();
        BigInteger[] values = new BigInteger[fields.size()];
        for (int i = 0; i < values.length; i++) {
            Field field = fields.get(i);
            values[i] =
                    field.width() < Long.SIZE ? BigInteger.valueOf(store.get(node, field)) : store.getWide(node, field);
        }
        return values;
    }

    private Move describe(int node, String rule, BigInteger[] before) {
        BigInteger[] after = register(node);
        List<Move.Change> changes = new ArrayList<>();
        for (int i = 0; i < before.length; i++) {
            Field field = store.layout().fields().get(i);
            if (!before[i].equals(after[i]) && store.has(node, field)) {
                changes.add(new Move.Change(field, before[i], after[i]));
            }
        }
        return new Move(graph, node, rule, List.copyOf(changes));
    }

    private void disturb(int node) {
        markStale(node);
        for (int port = 0; port < graph.degree(node); port++) {
            markStale(graph.neighbor(node, port));
        }
    }

    private void markStale(int node) {
        if (!isStale[node]) {
            isStale[node] = true;
            stale.add(node);
        }
    }

    private void refresh() {
        store.checkOpen();
        while (!stale.isEmpty()) {
            int node = stale.popInt();
            isStale[node] = false;
            count(ruleOf[node], -1);
            rules.kernel.setOracle(null);
            ruleOf[node] = rules.enabledRule(node);
            count(ruleOf[node], 1);
        }
    }

    private void count(int rule, int change) {
        if (rule != RuleTable.NONE) {
            enabledInLayer[rules.table().layer(rule)] += change;
        }
    }

    @Override
    public void close() {
        store.close();
    }
}
