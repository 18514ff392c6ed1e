/** Campaigns, the search for slow starts, and benchmarks. */
@SuppressWarnings("module") // The modules that it exports to are built later.
module org.selfstab.experiments {
    requires transitive org.selfstab.protocols;
    requires org.selfstab.common;
    requires org.selfstab.compiler;
    requires com.fasterxml.jackson.jr.ob;
    requires org.apache.commons.csv;
    requires org.apache.commons.io;
    requires org.apache.commons.statistics.descriptive;
    requires org.apache.commons.statistics.distribution;
    requires it.unimi.dsi.fastutil.core;
    requires jdk.management;
    requires static org.jspecify;

    exports org.selfstab.experiments;
    exports org.selfstab.experiments.results;
    exports org.selfstab.experiments.internal to
            org.selfstab.pages;
    exports org.selfstab.experiments.internal.fit to
            org.selfstab.pages;

    opens org.selfstab.experiments.internal.campaign to
            com.fasterxml.jackson.jr.ob;

    uses org.selfstab.experiments.internal.runner.Runner;
}
