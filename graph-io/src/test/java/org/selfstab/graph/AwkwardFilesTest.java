package org.selfstab.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.selfstab.graph.Samples.assertRefused;
import static org.selfstab.graph.Samples.describe;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small files that are easy to misread. Each gives the right graph, or advice that does, or is refused. */
class AwkwardFilesTest {
    private static final Path INPUTS = Path.of("src/test/resources/org/selfstab/graph/inputs");

    private static LoadedGraph read(String file, String options) {
        return Samples.reader(options).read(INPUTS.resolve(file));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            comma-in-label.txt         | Alpha,+AA1-Beta,+BB2 Alpha,+AA1-Gamma,+CC3
            matrix.csv                 | a-b b-c
            colon.adjlist              | 0-1 0-2 1-2 2-3
            comma.adjlist              | 0-1 0-2 1-2 2-3
            out.dynamic                | 1-2 2-3
            geometric.col              | 1-2 2-3
            scoped-subgraph.dot        | b-x a
            header-comment.graph       | 1-2 2-3
            zero-padded.txt.gz         | 1-2 2-3
            commented-size.mtx         | 1-2 2-3 3-4
            tiny.g6                    | 0-2 0-4 1-3 3-4
            tiny.s6                    | 0-1 1-2 2-3
            tiny.net                   | 1-2 2-3 4
            tiny.json                  | 0-1 1-2
            roads.graphml              | Zürich-b&b b&b-c d
            roads.gml                  | 1-2 2-3 4
            roads.net                  | 1-2 1-4 2-3 3-4 5
            roads.json                 | 3-(0, 1) (0, 1)-Zürich d
            roads.ligra                | 0-1 1-2 3
            roads.inet                 | 0-1 1-2 3
            roads-matrix.csv           | ann-bob bob-cy dee
            vertex-file.e              | 1-2 2-4 3 5
            json-places.json           | ivy-jay jay-kit
            json-names.json            | bun-jam jam-tea
            pajek-matrix.net           | 1-2 2-3
            pajek-relation.net         | 1-2 2-3
            partition-first.paj        | 1-2 2-3 4
            idless-node.gml            | 1-2 no id 1
            other-top-key.gml          | 1-2
            creator-with-slashstar.gml | 1-2
            backslash-end.gml          | 1-2
            prefixed.xml               | a-b
            nodes-and-edges.zip        | 0-1 1-2
            citation-name.tar.gz       | 1-2 2-3 3-4
            streamed-zip64.zip         | 1-2 2-3 3-4
            backslash.zip              | 1-2 2-3 3-4
            apostrophe.dot             | '=x-b =x-a a-b
            """)
    void areRead(String file, String expected, @TempDir Path folder) {
        LoadedGraph loaded = read(file, "");
        assertEquals(expected, describe(loaded.graph()));
        assertEquals(List.of(), loaded.warnings());
        Graphs.writeLossy(read(file, "--weights none").graph(), GraphFormat.CSV, folder.resolve("again.csv"));
        assertEquals(loaded.graph(), Graphs.load(folder.resolve("again.csv")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time-first.tsv           | --columns          | --columns 2,3             | 11-12 11-13 12-14 13-14
            times-in-header.csv      | --columns          | --columns 3,4             | 1-2 2-3 3-4
            unnamed-ends.csv         | --columns          | --columns 3,4             | 1-2 2-3 3-4
            rows-of-three.csv        | --columns          | --columns 1,3 --no-header | ash-elm fir-yew
            rows-of-three.csv        | --format           | --format adjacency-list   | ash-bay ash-elm box-fir fir-oak fir-yew
            all-pairs-with-zero.csv  | --drop-zeros       | --drop-zeros              | 1-2 2-3
            neighbour-rows.txt       | adjacency-list     | --format adjacency-list   | 0-1 0-2 0-3 1-2 1-4 2-5 3-4 3-5 4-5
            semicolon-adjacency.csv  | adjacency-list     | --format adjacency-list   | a-b b-c b-d d-f d-g e
            incidence.csv            | incidence-matrix   | --format incidence-matrix | s1-u1 s1-u2 s2-u2 s2-u3 s3-u3 s3-u4
            two-networks.paj         | --member           | --member 1                | 1-2 2-3
            two-networks.paj         | --member           | --member 2                | 1-2
            unflagged-utf8.zip       | réseau.txt         | --member réseau.txt       | 1-2 2-3 3-4
            citations-and-papers.zip | 2 files            | --member citations.csv    | 1-2 2-3 3-4
            """)
    void getAdviceThatGivesTheRightGraph(String file, String advice, String options, String expected) {
        assertRefused(() -> read(file, ""), advice);
        assertEquals(expected, describe(read(file, options).graph()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cut-in-last-line.mtx |             | the last entry has no value
            hypergraph.gr        |             | no graph
            tiny.tgf             |             | TGF
            jbotsim.plain        |             | JBotSim
            lgl.lgl              |             | LGL
            sif.sif              |             | SIF
            sif.sif              | --columns 1,3 | SIF
            ucinet.dl            |             | UCINET
            tntp.tntp            |             | TNTP
            sndlib.txt           |             | SNDlib
            family.ged           |             | GEDCOM
            number-names.gml     | --root 1    | one node's id and another's name
            pajek-matrix.net     | --root d    | no node
            """)
    void areRefused(String file, String options, String cause) {
        assertRefused(() -> read(file, options), file, cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            weight-column.csv      |                                 | alder-birch:2 alder-cedar:9 birch-cedar:3
            weight-name.graphml    |                                 | 501-502:120 501-503:900 502-503:80
            gephi-keys-from-0.json |                                 | 0-1:5 1-2:7
            weight-key.graphml     |                                 | 61-62:2 61-63:9 62-63:3
            hex-weights.graphml    |                                 | n0-n1:2 n1-n2:3
            text-names.graphml     |                                 | n0-n1:2 n1-n2:3
            decimal-comma.csv      | --weights km --weight-scale 100 | Au-Berg:250 Berg-Tal:125
            hash-header.csv        | --weights weight                | 0-1:2 0-2:9 1-2:3
            hash-header.csv        |                                 | 0-1:2 0-2:9 1-2:3
            weight-missing.net     | --weights none                  | 1-2:1 1-3:1 2-3:1
            """)
    void giveWeights(String file, String options, String expected) {
        LoadedGraph loaded = read(file, options);
        assertEquals(expected, WeightedFilesTest.describe(loaded.graph()));
        assertEquals(List.of(), loaded.warnings());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            weight-missing.net  |                                      | between '1' and '3' has no weight
            rounded-to-zero.csv | --weights weight --weight-scale 1000 | rounded to 0
            decimal-comma.csv   |                                      | --weights km
            """)
    void loadButRefuseTheirWeights(String file, String options, String cause) {
        Graph graph = read(file, options).graph();
        assertEquals(3, graph.nodeCount());
        assertRefused(() -> graph.attributes().maxWeight(), file, cause);
    }

    @ParameterizedTest
    @CsvSource({
        "text-names.graphml, Harbour, n0, Harbour",
        "text-names.graphml, n1, n1, Market",
        "number-names.gml, id:1, 1, 2",
        "number-names.gml, name:1, 0, 1",
        "number-names.gml, 4, 3, 4",
        "pajek-matrix.net, c, 3, c"
    })
    void findTheRootByLabelOrName(String file, String root, String label, String name) {
        Graph graph = read(file, "--root " + root).graph();
        assertEquals(label, graph.label(graph.attributes().root()));
        assertEquals(name, graph.attributes().name(graph.attributes().root()));
    }

    @Test
    void sasaMayGiveANodeSeveralInits() {
        assertEquals(
                Map.of("distance", "2", "parent", "a"),
                read("sasa-two-inits.dot", "").graph().attributes().initialValues(1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"inputs-text.csv", "inputs-id-label.csv", "inputs-case.csv"})
    void giveInputs(String table) {
        Attributes data = Graphs.reader()
                .option("inputs", INPUTS.resolve(table))
                .read(INPUTS.resolve("inputs-graph.csv"))
                .graph()
                .attributes();
        assertEquals(
                List.of(5L, 6L, 7L),
                IntStream.range(0, 3)
                        .mapToObj(node -> data.input("battery", node))
                        .toList());
        assertEquals(1, data.input("sink", 0));
        if (table.equals("inputs-text.csv")) {
            assertRefused(() -> data.maxInput("remarks"), "line 2", "'on the roof'");
        }
    }

    @ParameterizedTest
    @CsvSource({"ids-swapped.csv, 2 3 1", "ids-floats.csv, 17 4 8"})
    void giveIdentifiers(String file, String expected) {
        Identifiers ids = Identifiers.read(Graphs.load(INPUTS.resolve("ids-graph.txt")), INPUTS.resolve(file));
        assertEquals(
                List.of(expected.split(" ", -1)),
                IntStream.range(0, 3)
                        .mapToObj(node -> String.valueOf(ids.get(node)))
                        .toList());
    }
}
