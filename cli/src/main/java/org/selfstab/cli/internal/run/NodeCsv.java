package org.selfstab.cli.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import org.selfstab.engine.Simulation;
import org.selfstab.graph.Graph;
import org.selfstab.internal.CsvText;
import org.selfstab.protocol.Column;
import org.selfstab.protocol.Configuration;

/** The CSV of {@code --nodes}: each node's label and identifier, the protocol's own columns, and any name from the file. */
final class NodeCsv {
    private NodeCsv() {}

    /** Refuses before a run the names that could not be written after it. */
    static void check(Graph graph) {
        for (int node = 0; graph.attributes().hasNames() && node < graph.nodeCount(); node++) {
            graph.attributes().name(node);
        }
    }

    /** Leaves the stream open. */
    static void write(Simulation simulation, OutputStream out) throws IOException {
        Configuration configuration = simulation.configuration();
        Graph graph = configuration.graph();
        List<Column> columns = simulation.program().columns();
        Writer csv = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
        csv.write("node,id");
        for (Column column : columns) {
            csv.append(',').write(CsvText.cell(column.name()));
        }
        boolean named = graph.attributes().hasNames();
        csv.write(named ? ",name\n" : "\n");
        for (int node = 0; node < graph.nodeCount(); node++) {
            csv.write(CsvText.cell(graph.label(node)));
            csv.append(',').write(configuration.identifiers().get(node).toString());
            for (Column column : columns) {
                csv.append(',').write(CsvText.cell(column.value(configuration, node)));
            }
            csv.write(named ? "," + CsvText.cell(graph.attributes().name(node)) + "\n" : "\n");
        }
        csv.flush();
    }
}
