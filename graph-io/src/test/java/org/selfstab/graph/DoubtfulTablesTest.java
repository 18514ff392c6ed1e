package org.selfstab.graph;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.selfstab.graph.Samples.assertRefused;
import static org.selfstab.graph.Samples.describe;
import static org.selfstab.graph.Samples.read;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables that could mean something else are refused, and an option settles each. A tilde ends a line. */
class DoubtfulTablesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            4 3~0 1~1 2~2 3                          | counts of nodes and edges | --skip-lines 1            | 0-1 1-2 2-3
            4 4~0 1~1 2~2 3~3 0                      | counts of nodes and edges | --no-header               | 0-1 0-3 1-2 2-3 4
            90 70~0 1~1 2~2 3                        | counts of nodes and edges | --skip-lines 1            | 0-1 1-2 2-3
            0,1~1,2~2,3~3,1                          | pandas                    | --header                  | 1-2 1-3 2-3
            0,1~5,7~7,0~1,5                          | pandas                    | --header                  | 0-7 1-5 5-7
            0,1~0.0,2.0~1.0,2.0                      | pandas                    | --header                  | 0-2 1-2
            person,friend~ann,bob~bob,cy             | no other edge touches it  | --header                  | ann-bob bob-cy
            1 2~2 x~3 4                              | line 2                    | --text-labels             | 1-2 2-x 3-4
            007 8~7 9                                | '7' and '007'             | --text-labels             | 007-8 7-9
            Ann bob~bob ann                          | 'ann' and 'Ann'           | --text-labels             | Ann-bob ann-bob
            0,5,7~1,7,9~2,9,5                        | counts the rows           | --columns 2,3             | 5-7 5-9 7-9
            id,who,whom~40,5,7~17,7,9                | 'id'                      | --columns 2,3             | 5-7 7-9
            1600000000 1 2~1600000020 5 6            | times                     | --columns 2,3             | 1-2 5-6
            2020-01-01,a,4~2020-01-02,b,5            | of one kind               | --columns 2,3             | 4-a 5-b
            a likes b~b likes c                      | more than two columns     | --columns 1,3             | a-b b-c
            1 2 3 4~2 3 4 1                          | edge in each column       | --columns 1,2             | 1-2 2-3
            1 2 3 4~2 3~3 4                          | line 2 has 2 fields       | --format adjacency-list   | 1-2 1-3 1-4 2-3 3-4
            ann 31 f~bob 45 m~ann bob~bob cy         | line 3 has 2 fields       | --skip-lines 2            | ann-bob bob-cy
            0 1 0 0~0 0 0 0~0 0 0 1~0 0 0 0          | matrix                    | --format adjacency-matrix | 0-1 2-3
            a,b,c~0,5,0~5,0,7~0,7,0                  | matrix                    | --format adjacency-matrix | a-b b-c
            1 1 0 0~0 1 1 0                          | matrix                    | --format incidence-matrix | L0-R0 L0-R1 L1-R1 L1-R2 R3
            a,b;c~c,d;c                              | separator                 | --separator ;             | a,b-c c-c,d
            1,2,1~1,3,0~2,3,1                        | 0 in column 3             | --drop-zeros              | 1-2 2-3
            from,to,weight~a,b,0~b,c,2               | 0 in column 3             | --no-drop-zeros           | a-b b-c
            id,label~n1,x~n2,y~Source,Target~n1,n2   | above line 4              | --skip-lines 3            | n1-n2
            """)
    void aRefusalNamesTheDoubtAndWhatSettlesIt(String lines, String cause, String options, String expected) {
        byte[] text = lines.replace('~', '\n').getBytes(UTF_8);
        assertRefused(() -> read(Graphs.reader(), "sample", text), cause, options.split(" ", -1)[0]);
        assertEquals(
                expected, describe(read(Samples.reader(options), "sample", text).graph()));
    }

    @Test
    void aRefusalShowsTheFirstRows() {
        assertRefused(() -> read("a;b;c\nd;e;f\n"), "'a;b;c', 'd;e;f'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1 2~2 3~3                               | line 3             | adjacency-list
            1,2~2,3~3 4                             | line 3             | between ','
            a b~b c~c,d~d,e~e,f                     | above line 3                    | --separator
            ,2~2,3~3,1                              | line 1             | column 1 is empty
            ,a,b~a,0,2~b,2,0~c,0,1                  | of one kind        | incidence-matrix
            a,b~b,c~Total,2                         | 'Total'            | --text-labels
            `# a~b 2~c 9~# b~c 3`                   | LGL                | not a supported format
            from,to~1,2~,3                          | line 3             | column 1 is empty
            from,to~a,b~Lee, Ann,b                  | line 3             | 3 fields
            a,b~b,c~c,"d~d,e                        | line 3             | not closed
            from,to~1,2~2,NA                        | 'NA'               | --text-labels
            1,2~#DIV/0!,3~3,1                       | '#DIV/0!'          | line 2
            1;2~2;1,200                             | thousands          | --text-labels
            1,2~2,1.23457E+11                       | lost digits        | --text-labels
            Ann Lee\t5~Bob Ray\t6                 | tabs or by spaces  | --separator
            time,who,whom~1600,1,2~1601,2,3         | 'time'             | --columns
            date,who,whom~May 1,ann,bob~May 2,bob,cy | two columns       | --columns
            0 1 1~1 0 1~1 1 0                       | adjacency-matrix   | --columns
            c,b,a,~0,2,4,a~3,0,2,b~0,3,4,c          | matrix             | --columns
            (1, 2)~(2, 3)                           | brackets           | --columns
            from,to                                 | no edges           | header
            <!DOCTYPE html>~<p>Not found            | web page           | not a supported format
            <?xml version="1.0"?>~<gexf/>           | not GraphML        | edge list
            // saved~{"nodes": [], "links": []}     | JSON               | comment
            nodedef>name VARCHAR~a~edgedef>node1,node2 | GDF             | edge list
            {"elements": []}                        | JSON               | edge list
            """)
    void aRefusalNamesTheCause(String lines, String cause, String more) {
        assertRefused(() -> read(lines.replace('~', '\n')), "sample", cause, more);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Friends, 2020~~;a;b;c~a;0;1;0~b;1;0;1~c;0;1;0 | a-b b-c
            Ties~,a,b,c~a,0,1,0~b,1,0,0~c,0,0,0          | a-b c
            """)
    void aMatrixIsReadUnderItsTitle(String lines, String expected) {
        LoadedGraph loaded = read(lines.replace('~', '\n'));

        assertEquals(expected, describe(loaded.graph()));
    }

    @ParameterizedTest
    @CsvSource({"700, 1", "3, 20"})
    void aFirstColumnOfLayersOrTimesIsNoticedThoughItsValuesAreNodesToo(int rowsEach, int step) {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder();
        for (int row = 0; row < 2000; row++) {
            int from = random.nextInt(200);
            int to = random.nextInt(200);
            text.append((1 + row / rowsEach * step) + " " + from + " " + to + " c" + from % 5 + " c" + to % 5 + "\n");
        }

        assertRefused(() -> read(text.toString()), "columns 2 and 3 look more like the ends");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ba:2000:2",
                "ba:300:5",
                "er:300:900",
                "er:3000:9000",
                "grid:30x30",
                "star:400",
                "complete:150",
                "tree:900"
            })
    void sortedEdgesWithWeightsAreNotDoubted(String spec) {
        Graph graph = Graphs.generate(spec);
        Random random = new Random(1);
        for (int heaviest : new int[] {2, 100, 300, 2000}) {
            for (int ways = 1; ways <= 2; ways++) {
                StringBuilder text = new StringBuilder();
                for (int node = 0; node < graph.nodeCount(); node++) {
                    for (int port = 0; port < graph.degree(node); port++) {
                        int other = graph.neighbor(node, port);
                        if (ways == 2 || other > node) {
                            text.append(node + " " + other + " " + (1 + random.nextInt(heaviest)) + "\n");
                        }
                    }
                }

                assertEquals(graph.edgeCount(), read(text.toString()).graph().edgeCount(), heaviest + " " + ways);
            }
        }
    }

    @Test
    void aSecondHeaderShowsThatTheRowsAboveItAreNodes() {
        StringBuilder text = new StringBuilder("id,label\n");
        for (int node = 0; node < 30; node++) {
            text.append("n" + node + ",name" + node + "\n");
        }
        byte[] file = (text + "Source,Target\nn1,n2\nn2,n3\n").getBytes(UTF_8);

        assertRefused(() -> read(Graphs.reader(), "sample", file), "another table", "--skip-lines 31");
        assertEquals(
                "n1-n2 n2-n3",
                describe(read(Graphs.reader().option("skip-lines", 31), "sample", file)
                        .graph()));
    }

    @Test
    void aLineThatMayBeACommentOrAnEdgeNeedsAnOption() {
        byte[] text = "#a b\nb #c\n".getBytes(UTF_8);

        assertRefused(() -> read(Graphs.reader(), "sample", text), "line 1", "--comments none");
        assertEquals(
                "#a-b #c-b",
                describe(read(Graphs.reader().option("comments", "none"), "sample", text)
                        .graph()));
        assertEquals(
                "#c-b",
                describe(read(Graphs.reader().option("comments", "#"), "sample", text)
                        .graph()));
    }

    @Test
    void aLabelWithASpaceIsNoticedFarDownTheFile() {
        assertRefused(() -> read("a b\nb a\n".repeat(500) + "New York a\n"), "line 1001", "quotes");
        assertRefused(() -> read("1 2\n2 3\n".repeat(500) + "3 4 5\n"), "line 1001", "adjacency-list");
    }

    @Test
    void choosingColumnsDoesNotHideAHeaderThatWasReadAsAnEdge() {
        byte[] text = "club,who,whom\nx,ann,bob\nx,bob,cy\n".getBytes(UTF_8);
        GraphReader reader = Graphs.reader().option("columns", "2,3");

        assertRefused(() -> read(reader, "sample", text), "--header");
        assertEquals(
                "ann-bob bob-cy",
                describe(read(reader.option("header", true), "sample", text).graph()));
    }

    @Test
    void filesThatAreNotTextAreNamedForWhatTheyAre() {
        assertRefused(() -> read("PK\3\4xl/workbook.xml"), "spreadsheet");
        assertRefused(() -> read("\177ELF\2\1\1\0\0\0"), "binary data");
        assertRefused(() -> read("1 2\n".repeat(200) + "3 4\0\0"), "line 201", "control character");
    }
}
