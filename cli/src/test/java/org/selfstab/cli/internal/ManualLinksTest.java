package org.selfstab.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The README and the pages under docs/ lead to one another. */
class ManualLinksTest {
    private static final Path README = Path.of("../README.md");

    @Test
    void everyRelativeLinkAndAnchorResolves() throws IOException {
        List<Path> pages = new ArrayList<>(docs());
        pages.add(README);
        List<String> broken = new ArrayList<>();
        for (Path page : pages) {
            for (String link : relativeLinks(page)) {
                if (!resolves(page, link)) {
                    broken.add(page.getFileName() + ": " + link);
                }
            }
        }
        assertEquals(List.of(), broken);
    }

    @Test
    void theReadmeListsEveryPage() throws IOException {
        List<String> links = relativeLinks(README);
        for (Path page : docs()) {
            assertTrue(links.contains("docs/" + page.getFileName()), page::toString);
        }
    }

    private static List<Path> docs() throws IOException {
        try (Stream<Path> files = Files.list(README.resolveSibling("docs"))) {
            return files.filter(file -> file.toString().endsWith(".md"))
                    .sorted()
                    .toList();
        }
    }

    private static boolean resolves(Path page, String link) throws IOException {
        String[] parts = link.split("#", 2);
        Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
        return Files.exists(target) && (parts.length == 1 || anchors(target).contains(parts[1]));
    }

    private static List<String> relativeLinks(Path page) throws IOException {
        return outsideCode(page, "]\\(([^)]+)\\)")
                .filter(link -> !link.matches("[a-z]+:.*"))
                .toList();
    }

    /** The headings, spelt as GitHub spells their anchors. */
    private static List<String> anchors(Path page) throws IOException {
        return outsideCode(page, "(?m)^#+ (.+)$")
                .map(heading -> heading.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\p{Nd} _-]", "")
                        .replace(' ', '-'))
                .toList();
    }

    private static Stream<String> outsideCode(Path page, String regex) throws IOException {
        String prose = Files.readString(page).replaceAll("(?s)```.*?```", "");
        return Pattern.compile(regex).matcher(prose).results().map(match -> match.group(1));
    }
}
