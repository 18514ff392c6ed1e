package org.selfstab.protocols.internal.compact;

import static org.selfstab.protocol.Neighborhood.SELF;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.Components;
import org.selfstab.protocol.Configuration;
import org.selfstab.protocol.Legitimacy;
import org.selfstab.protocol.Neighborhood;

/**
 * Recognises the closed set in which each component has one tree, rooted at its greatest node, whose waves and probes
 * carry only the truth. No pointer moves inside it.
 */
final class ElectionLegitimacy implements Legitimacy {
    private final Configuration configuration;
    private final TreeLayers layers;
    private final @Nullable Coloring coloring;
    private final Keys keys;
    private final Components components;
    private final Legitimacy everyNode;
    private final BlockAudit audit;

    /** For each component, the node that must lead it. */
    private final int[] champions;

    private boolean championsKnown;

    /** One champion, described. */
    private int champion = -1;

    private long championDegree;
    private long championColor;
    private int championLastPhase;
    private final long[] championPieces;

    /** Takes null for a colouring that is fixed. */
    ElectionLegitimacy(Configuration configuration, TreeLayers layers, @Nullable Coloring coloring) {
        this.coloring = coloring;
        this.configuration = configuration;
        this.layers = layers;
        this.keys = layers.keys;
        this.components = configuration.graph().components();
        this.everyNode = Legitimacy.everyNode(configuration.graph(), this::passes);
        this.audit = new BlockAudit(configuration, layers.pointers, layers.blocks);
        this.champions = new int[components.count()];
        this.championPieces = new long[layers.pieces.maxPhase() + 1];
    }

    @Override
    public boolean holds(Hints hints) {
        championsKnown &= !hints.mayHaveChanged(layers.colors.own());
        audit.notice(hints);
        if (coloring != null && hints.isActive(coloring.layer())) {
            return false;
        }
        if (!championsKnown) {
            findChampions();
        }
        return everyNode.holds(hints) && (!audit.measureDepths() || everyNode.holds(hints));
    }

    private void findChampions() {
        Arrays.fill(champions, -1);
        for (int node = 0; node < configuration.graph().nodeCount(); node++) {
            int component = components.of(node);
            if (champions[component] < 0 || outranks(node, champions[component])) {
                champions[component] = node;
            }
        }
        championsKnown = true;
        champion = -1;
    }

    /** The colouring is silent, so the degree fields are true. */
    private boolean outranks(int node, int other) {
        int order = Integer.compare(
                configuration.graph().degree(node), configuration.graph().degree(other));
        if (order == 0) {
            order = Long.compare(
                    configuration.get(node, layers.colors.color()), configuration.get(other, layers.colors.color()));
        }
        return order > 0 || (order == 0 && configuration.identifiers().compare(node, other) > 0);
    }

    private void describe(int node) {
        Neighborhood x = configuration.around(node);
        champion = node;
        championDegree = x.degree();
        championColor = x.get(layers.colors.color());
        championLastPhase = Standings.FIRST_LAST_PHASE;
        for (int phase = 1; phase < championPieces.length; phase++) {
            championPieces[phase] = layers.pieces.piece(x, phase);
            championLastPhase = Math.max(championLastPhase, championPieces[phase] == 0 ? 0 : phase + 1);
        }
    }

    private boolean passes(int node) {
        if (champions[components.of(node)] != champion) {
            describe(champions[components.of(node)]);
        }
        Neighborhood v = configuration.around(node);
        return (coloring == null || v.get(coloring.conflict) == 0)
                && layers.freeze.isLive(v, SELF)
                && carriesChampionsKey(v)
                && (node == champion ? isSoundRoot(v) : isSoundChild(v))
                && isTieTrue(v)
                && audit.passes(node, v);
    }

    private boolean carriesChampionsKey(Neighborhood v) {
        int phase = (int) v.get(keys.phase);
        return v.get(keys.rootDegree) == championDegree
                && v.get(keys.rootColor) == championColor
                && phase <= championLastPhase
                && v.get(keys.piece) == championPieces[phase];
    }

    private boolean isSoundRoot(Neighborhood v) {
        return layers.pointers.isRoot(v) && layers.blocks.hasRootLabel(v) && v.get(keys.wave) != Keys.DONE;
    }

    private boolean isSoundChild(Neighborhood v) {
        int p = layers.pointers.parentPort(v);
        if (p < 0) {
            return false;
        }
        Standings standings = layers.standings;
        long me = standings.own(v);
        long parent = standings.at(v, p);
        if (standings.isStale(parent, me) || layers.tree.isEdgeBad(v, p, me, parent)) {
            return false;
        }
        if (Standings.key(parent) == Standings.key(me)) {
            return Standings.isDone(me) || !Standings.isDone(parent);
        }
        long nextPhase = standings.isLast(me) ? 0 : standings.phase(me) + 1;
        return standings.phase(parent) == nextPhase && !Standings.isDone(parent) && Standings.isDone(me);
    }

    private boolean isTieTrue(Neighborhood v) {
        if (v.get(keys.tied) == 1 && layers.tree.hasOwnSignature(v)) {
            for (int phase = 1; phase <= v.get(keys.phase); phase++) {
                if (layers.pieces.piece(v, phase) != championPieces[phase]) {
                    return false;
                }
            }
        }
        return true;
    }
}
