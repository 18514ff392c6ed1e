package org.selfstab.experiments.internal;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Groups items, and keeps the order in which their keys first appear. */
public final class Grouping {
    private Grouping() {}

    public static <T, K> Map<K, List<T>> by(Collection<T> items, Function<T, K> key) {
        return items.stream().collect(groupingBy(key, LinkedHashMap::new, toList()));
    }

    /** The keys whose values differ among maps that all have the same keys, with those values. */
    public static Map<String, List<String>> varying(List<Map<String, String>> maps) {
        Map<String, List<String>> varying = new LinkedHashMap<>();
        by(maps.stream().flatMap(map -> map.entrySet().stream()).distinct().toList(), Map.Entry::getKey)
                .forEach((key, entries) -> varying.put(
                        key, entries.stream().map(Map.Entry::getValue).toList()));
        varying.values().removeIf(values -> values.size() < 2);
        return varying;
    }
}
