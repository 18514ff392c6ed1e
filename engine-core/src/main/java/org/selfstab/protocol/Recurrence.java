package org.selfstab.protocol;

import java.util.List;

/** That every node fires one of these rules again and again once the configuration is legitimate, or any if none is named. */
public record Recurrence(String name, List<String> rules) {
    public boolean isMetBy(String rule) {
        return rules.isEmpty() || rules.contains(rule);
    }

    @Override
    public String toString() {
        return name;
    }
}
