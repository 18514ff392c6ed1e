package org.selfstab.cli.internal.catalogue;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.selfstab.cli.internal.options.GraphOptions;
import org.selfstab.cli.internal.options.ProtocolOptions;
import org.selfstab.cli.internal.options.ReadOptions;
import org.selfstab.cli.internal.terminal.ExitStatus;
import org.selfstab.cli.internal.terminal.Summary;
import org.selfstab.cli.internal.terminal.Terminal;
import org.selfstab.engine.internal.run.MemoryEstimate;
import org.selfstab.experiments.internal.Json;
import org.selfstab.graph.Graph;
import org.selfstab.graph.InputException;
import org.selfstab.internal.limits.MemoryBudget;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Protocol;
import org.selfstab.run.internal.ProtocolSpec;
import org.selfstab.scheduler.Schedulers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "memory", description = "Show a register field by field, and how its width grows.")
public final class MemoryCommand implements Callable<Integer> {
    private static final int DEFAULT_NODES = 1_000_000;
    private static final int DEFAULT_DEGREE = 4;
    private static final int MAX_ID_BITS = 256;
    private static final Pattern WIDE = Pattern.compile("wide:([0-9]{1,9})");

    private final Terminal terminal;

    @Parameters(
            arity = "0..1",
            paramLabel = "GRAPH",
            description = "Size the register for this file or generator, in place of --nodes and --max-degree.")
    @Nullable
    String source;

    @Option(names = "--nodes", paramLabel = "N", description = "The number of nodes. Default: 1000000.")
    @Nullable
    Integer nodes;

    @Option(names = "--max-degree", paramLabel = "D", description = "The greatest degree. Default: 4.")
    @Nullable
    Integer maxDegree;

    @Mixin
    ProtocolOptions protocolOptions = new ProtocolOptions();

    @Option(
            names = "--compare",
            paramLabel = "PROTOCOL",
            split = ",",
            completionCandidates = ProtocolOptions.ProtocolNames.class,
            description = "Also show the widths of these protocols, with their default options.")
    List<String> compared = new ArrayList<>();

    @Mixin
    ReadOptions reading = new ReadOptions();

    @Option(names = "--json", description = "Print one JSON object.")
    boolean json;

    public MemoryCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Protocol protocol = protocolOptions.protocol();
        Map<String, Protocol> protocols = byHeading();
        Bounds bounds = source == null ? givenBounds() : boundsOf(source, protocol);
        MemoryEstimate run = new MemoryEstimate(
                protocol.program(bounds),
                Math.toIntExact(bounds.nodes()),
                Runtime.getRuntime().availableProcessors());
        // Some mistakes in a rule file show only once it is sized.
        protocols.values().forEach(each -> ProtocolsCommand.programOf(each, List.of(bounds)));
        RegisterWidths growth = RegisterWidths.around(bounds, protocols);
        if (json) {
            terminal.out().println(Json.of(keys(protocol, bounds, run, growth)));
        } else {
            print(protocol, bounds, run, growth);
        }
        return ExitStatus.OK;
    }

    /** A protocol's heading is its name, or its file where two have one name. */
    private Map<String, Protocol> byHeading() {
        Map<String, Protocol> byTyped = new LinkedHashMap<>();
        byTyped.put(protocolOptions.spec().name(), protocolOptions.protocol());
        compared.forEach(
                typed -> byTyped.putIfAbsent(typed, ProtocolSpec.of(typed).resolve()));
        List<String> names = byTyped.values().stream().map(Protocol::name).toList();
        Map<String, Protocol> byHeading = new LinkedHashMap<>();
        byTyped.forEach((typed, each) ->
                byHeading.put(Collections.frequency(names, each.name()) > 1 ? typed : each.name(), each));
        return byHeading;
    }

    private Bounds boundsOf(String graphSource, Protocol protocol) {
        if (nodes != null || maxDegree != null) {
            throw new InputException("give either GRAPH, or --nodes and --max-degree");
        }
        Graph graph = GraphOptions.of(graphSource, reading)
                .load(terminal, protocolOptions.seed())
                .graph();
        protocol.checkGraph(graph);
        return Bounds.of(graph, protocolOptions.identifiers(graph));
    }

    private Bounds givenBounds() {
        int count = nodes == null ? DEFAULT_NODES : nodes;
        if (count < 1) {
            throw new InputException("--nodes must be 1 or more, not " + count);
        }
        int degree = maxDegree == null ? Math.min(DEFAULT_DEGREE, count - 1) : maxDegree;
        if (degree < 0 || degree >= count) {
            throw new InputException("--max-degree must be from 0 to " + (count - 1) + " for "
                    + Summary.count(count, "node") + ", not " + degree);
        }
        return Bounds.of(count, degree, idBits(count));
    }

    private int idBits(int count) {
        String ids = protocolOptions.ids();
        int least = RegisterWidths.bitsToNumber(count);
        if (ids.equals("labels") || ids.equals("shuffled")) {
            return least;
        }
        Matcher wide = WIDE.matcher(ids);
        if (!wide.matches()) {
            throw new InputException("without a GRAPH, --ids takes labels, shuffled or wide:BITS, not '" + ids + "'");
        }
        int bits = Integer.parseInt(wide.group(1));
        if (bits < least || bits > MAX_ID_BITS) {
            throw new InputException("identifiers for " + Summary.count(count, "node") + " have " + least + " to "
                    + MAX_ID_BITS + " bits, not " + bits);
        }
        return bits;
    }

    private static Map<String, Object> keys(
            Protocol protocol, Bounds bounds, MemoryEstimate run, RegisterWidths growth) {
        RegisterFields register = new RegisterFields(run.program());
        Map<String, Object> keys = new LinkedHashMap<>();
        keys.put("protocol", protocol.name());
        keys.put("options", new TreeMap<>(protocol.options()));
        keys.put("nodes", bounds.nodes());
        keys.put("maxDegree", bounds.maxDegree());
        keys.put("idBits", bounds.idBits());
        keys.put("bitsPerNode", run.program().layout().width());
        keys.put("stateBytes", run.stateBytes());
        keys.put("engineBytes", run.engineBytes(Schedulers.synchronous()));
        keys.put("fields", register.fieldsJson());
        keys.put("unions", register.unionsJson());
        keys.put("growth", growth.rows());
        return keys;
    }

    private void print(Protocol protocol, Bounds bounds, MemoryEstimate run, RegisterWidths growth) {
        PrintWriter out = terminal.out();
        out.println(protocol.name() + " on " + Summary.count(bounds.nodes(), "node") + " of degree at most "
                + Summary.number(bounds.maxDegree()) + ", with " + bounds.idBits() + "-bit identifiers");
        out.println();
        new RegisterFields(run.program()).table(run.stateBytes()).print(out);
        out.println();
        out.println("Beyond these and the graph, a synchronous run on " + Summary.count(run.threads(), "thread")
                + " takes up to " + MemoryBudget.describe(run.engineBytes(Schedulers.synchronous())) + ".");
        out.println();
        out.println("Bits a node, as the network grows:");
        out.println();
        growth.print(out);
    }
}
