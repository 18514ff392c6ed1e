package org.selfstab.graph;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.selfstab.graph.Samples.assertRefused;
import static org.selfstab.graph.Samples.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What files say beside their edges. A tilde ends a line, and "a>b:3" is an arrow of weight 3. */
class WeightedFilesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            dimacs        | 1<>2:7 2<3:4      | p sp 3 3~a 1 2 9~a 2 1 7~a 3 2 4
            matrix-market | 1-2:5 2-3:0       | %%MatrixMarket matrix coordinate real symmetric~3 3 2~2 1 5.0~3 2 0
            metis         | 1-2:7 2-3:8       | 3 2 1~2 7~1 7 3 8~2 8
            konect        | 1>2:5 1<3:1       | % asym posweighted~1 2 5~3 1 1
            dot           | a>b:3 a-c:2 b<c:2 | digraph { a -> b [weight=3]; edge [weight=2]; b -> c [dir=back]; a -> c [dir=none] }
            graphml       | a>b:3 b-c:9       | <graphml><key id="k" for="edge" attr.name="weight"><default>9</default></key><graph edgedefault="directed"><edge source="a" target="b"><data key="k">3.0</data></edge><edge source="b" target="c" directed="false"/></graph></graphml>
            gml           | 1<2:4             | Creator "x"~graph~[ node [ id 1 label "a ]~b" g [ id 7 ] ] node [id 2]~edge [ source 2 target 1 value 4 ] directed 1 ]
            node-link     | 0-1:2             | {"links": [{"source": 1, "target": 0, "weight": 2}], "nodes": [{"name": "a"}, {}], "directed": false}
            pajek         | 1>2:3 1-3:4 2>3:6 | *Vertices 3~1 "a b"~*Arcs~1 2 3~*Edges~1 3 4~*Matrix~0 0 0~0 0 6~0 0 0
            ligra         | 0>1:5 1>2:6       | WeightedAdjacencyGraph~3~2~0~1~2~1~2~5~6
            inet          | 0-1:5 1-2:6       | 3 2~0 10 20~1 30 40~2 50 60~0 1 5~1 2 6
            graph6        | 0>2:1 0>4:1 1<3:1 3>4:1 | &DI?AO?
            adjacency-matrix | a<>b:2 b>c:1   | ,a,b,c~a,0,2,0~b,2,0,1~c,0,0,0
            csv           | a-b:2 b-c:3       | from,to,time,Length~a,b,9,2~b,c,9,3
            edge-list     | 1-2:3 2-3:4       | 1 2 {'weight': 3, 'year': 2020}~2 3 {'weight': np.float64(4.0)}
            node-link     | a-b:2             | {"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": "a", "target": "b", "value": 2}]}
            csv           | a-b:1             | from,to,note~a,b,new
            csv           | a<b:1 b-c:1       | Source,Target,Type~b,a,Directed~c,b,Undirected
            """)
    void formatsDeclareTheirOwn(String format, String expected, String lines) {
        LoadedGraph loaded = read(lines.replace('~', '\n'));

        assertEquals(expected, describe(loaded.graph()));
        assertEquals(format, loaded.format().orElseThrow().toString());
        assertEquals(List.of(), loaded.warnings());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1 2 5~2 3 7                            | --weights 3,             | --weights 3                  | 1-2:5 2-3:7
            from,to,km~a,b,2.5                     | --weights km,            | --weights km --weight-scale 10 | a-b:25
            from,to,weight,cost~a,b,2,3            | --weights cost, --weights weight, | --weights cost      | a-b:3
            graph { a -- b [label=4] }             | --weights label,         | --weights label              | a-b:4
            from,to,weight~a,b,2~b,c,              | 'b' and 'c' has no weight | --weights none              | a-b:1 b-c:1
            1 2 {'weight': 3}~2 3 {}               | '2' and '3' has no weight | --weights none              | 1-2:1 2-3:1
            graph { a -- b [weight=2]; b -- c }    | 'b' and 'c' has no weight | --weights none              | a-b:1 b-c:1
            from,to,weight~a,b,0.5                 | --weight-scale           | --weight-scale 2             | a-b:1
            from;to;weight~a;b;1.000               | thousands separator      | --weights none               | a-b:1
            from,to,cost~a,b,$5                    | '$5'                     | --weights none               | a-b:1
            {"links": [{"from": "a", "to": "b", "weight": null}]} | has no weight | --weights none | a-b:1
            from;to;weight~a;b;1,250~b;c;2,5       | --weight-scale           | --weight-scale 4             | a-b:5 b-c:10
            from;to;weight~a;b;1,200               | thousands separator      | --weights none               | a-b:1
            """)
    void weightsInDoubtAreRefusedWhenAskedFor(String lines, String cause, String options, String expected) {
        byte[] text = lines.replace('~', '\n').getBytes(UTF_8);
        Graph graph = read(Graphs.reader(), "sample", text).graph();
        assertRefused(() -> graph.attributes().maxWeight(), cause);
        assertEquals(
                expected, describe(read(Samples.reader(options), "sample", text).graph()));
    }

    @Test
    void aColumnThatIsNotThereIsRefusedAtOnce() {
        assertRefused(
                () -> read(Samples.reader("--weights miles"), "t", "from,to,km\na,b,2\n".getBytes(UTF_8)), "'miles'");
    }

    /** Long enough for the threads of the fast path, which hands some rows back. */
    @Test
    void eachRowOfALongTableKeepsItsOwnWeight() {
        IntFunction<String> row =
                i -> i + "," + (i + 1) + "," + (i % 30_000 == 0 ? i + ".0" : i) + (i % 3 == 0 ? "\r\n" : "\n");
        Attributes data = read("from,to,weight\n"
                        + IntStream.range(1, 100_000).mapToObj(row).collect(Collectors.joining()))
                .graph()
                .attributes();
        for (int node = 1; node < 100_000; node++) {
            assertEquals(node, data.weight(node, 0));
        }
    }

    @Test
    void aGraphNeverGoesBackToItsFile() throws IOException {
        String text = IntStream.range(1, 40_000)
                .mapToObj(i -> "a " + i + " " + (i + 1) + " " + 2 * i + "\n")
                .collect(Collectors.joining("", "p sp 40000 39999\n", ""));
        Path file = Files.writeString(folder.resolve("path.gr"), text);
        Attributes data = Graphs.load(file).attributes();
        Files.delete(file);
        assertEquals(79_998, data.weight(39_999, 0));
        assertTrue(data.isIncoming(39_999, 0));
    }

    @Test
    void namesAndInputsFollowTheirNodesIntoTheLargestComponent() throws IOException {
        byte[] text = "graph { 1 [label=x]; 2 [label=y]; 3 [label=z]; 2 -- 3 }".getBytes(UTF_8);
        Path inputs = Files.writeString(folder.resolve("in.csv"), "name,cost\nz,3\ny,2\n");
        Attributes data = read(Samples.reader("--largest-component --root z").option("inputs", inputs), "g", text)
                .graph()
                .attributes();
        assertEquals(List.of(1, "z", 3L), List.of(data.root(), data.name(1), data.input("cost", 1)));
        assertRefused(() -> read(Samples.reader("--largest-component --root x"), "g", text), "largest component");
    }

    @Test
    void anUnusableWeightFailsOnlyWhoeverAsksForIt() {
        Graph graph = read("graph { a -- b [weight=-1] }").graph();

        assertRefused(() -> graph.attributes().maxWeight(), "'-1'", "--weights none");
    }

    @Test
    void sasaMarksTheRootAndTheStart() {
        Graph graph = read("""
                digraph { node [algo="p.ml"]  a [init="7"]  z [algo="root.ml" init="{d=1 ; v=2}"]  a -> b -> z -> a }
                """).graph();

        assertEquals("a>b:1 a<z:1 b>z:1", describe(graph));
        assertEquals(2, graph.attributes().root());
        assertEquals(Map.of("", "7"), graph.attributes().initialValues(0));
        assertEquals(Map.of("d", "1", "v", "2"), graph.attributes().initialValues(2));
    }

    @Test
    void aRootAndInputsComeByLabel() throws IOException {
        byte[] edges = "a b\nb c\n".getBytes(UTF_8);
        Path inputs =
                Files.writeString(folder.resolve("in.csv"), "node,cost,on\nc,3,true\na,1.0,false\nb,2,0\nq,9,1\n");
        Attributes attributes = read(Graphs.reader().option("root", "b").option("inputs", inputs), "g", edges)
                .graph()
                .attributes();

        assertEquals(1, attributes.root());
        assertEquals(
                List.of(1L, 3L, 1L),
                List.of(attributes.input("cost", 0), attributes.maxInput("cost"), attributes.input("on", 2)));
        assertRefused(() -> read(Graphs.reader().option("root", "x"), "g", edges), "--root", "'x'");
        Files.writeString(inputs, "node,cost\na,1\nb,2\n");
        assertRefused(() -> read(Graphs.reader().option("inputs", inputs), "g", edges), "no row for node 'c'");
    }

    static String describe(Graph graph) {
        Attributes attributes = graph.attributes();
        return Samples.edges(graph).stream()
                .map(edge -> {
                    int port = graph.portTo(edge[0], edge[1]);
                    String arrow = (attributes.isIncoming(edge[0], port) ? "<" : "")
                            + (attributes.isOutgoing(edge[0], port) ? ">" : "");
                    return graph.label(edge[0]) + (arrow.isEmpty() ? "-" : arrow) + graph.label(edge[1]) + ":"
                            + attributes.weight(edge[0], port);
                })
                .collect(Collectors.joining(" "));
    }
}
