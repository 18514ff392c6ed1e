/**
 * The parallel engine. Not public API.
 *
 * <p>One thread drives a run and acts as worker 0. A step has two parallel phases, and the {@link
 * org.selfstab.engine.internal.Crew} orders all that happens in one before all that happens in the next:
 *
 * <ol>
 *   <li><b>Sweep.</b> Registers are only read. Each region of the frontier is claimed by one worker, which alone reads
 *       and clears that region's marks. A worker writes new marks and staged moves to structures of its own.
 *   <li><b>Commit.</b> Registers are only written. A batch of moves holds whole regions, and regions start at multiples
 *       of 64 nodes, so no word has two writers.
 * </ol>
 *
 * <p>Between phases, the driving thread owns everything. Nothing that a user can observe depends on which worker did what.
 */
@NullMarked
package org.selfstab.engine.internal;

import org.jspecify.annotations.NullMarked;
