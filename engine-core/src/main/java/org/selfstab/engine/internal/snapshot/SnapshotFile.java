package org.selfstab.engine.internal.snapshot;

import static org.selfstab.engine.internal.snapshot.Codec.require;
import static org.selfstab.internal.UserText.printable;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.selfstab.engine.internal.run.Options;
import org.selfstab.engine.internal.run.Run;
import org.selfstab.engine.internal.run.RunSettings;
import org.selfstab.graph.InputException;
import org.selfstab.internal.io.FileAccess;
import org.selfstab.internal.io.Findings;
import org.selfstab.internal.io.Input;
import org.selfstab.scheduler.Scheduler;
import org.selfstab.scheduler.Schedulers;

/**
 * A snapshot whose checksum has been verified. Nothing is parsed before that, and everything is streamed, so the file is
 * read twice: once to open it, and once to resume.
 */
public final class SnapshotFile {
    private static final byte[] MAGIC = "\u0089SSTSNP\n".getBytes(StandardCharsets.ISO_8859_1);
    private static final String CHANGED = "the file has changed since it was opened";
    private static final int BUFFER_BYTES = 1 << 16;

    /** The CRC-32C of any bytes that end in their own CRC-32C, least significant byte first. */
    private static final long INTACT = 0x48674bc7L;

    public final SnapshotHeader header = new SnapshotHeader();
    private final Path file;

    /** The header as it is stored. */
    private final byte[] head;

    private SnapshotFile(Path file, InputStream raw) throws IOException {
        CheckedInputStream in = new CheckedInputStream(raw, new CRC32C());
        require(Arrays.equals(in.readNBytes(MAGIC.length), MAGIC), "this is not a selfstab snapshot");
        byte[] start = in.readNBytes(SnapshotHeader.MAX_BYTES);
        in.transferTo(OutputStream.nullOutputStream());
        require(
                in.getChecksum().getValue() == INTACT,
                "the snapshot is damaged or truncated: its checksum does not match");
        DataInputStream fields = new DataInputStream(new ByteArrayInputStream(start));
        try {
            header.transfer(new Codec(fields));
        } catch (EOFException e) {
            throw new IOException("the snapshot is damaged: its header is not whole", e);
        }
        this.file = file;
        this.head = Arrays.copyOf(start, start.length - fields.available());
    }

    public static void save(Run run, Path file) {
        run.catchUp();
        FileAccess.replace(file, target -> {
            CRC32C checksum = new CRC32C();
            DataOutputStream out = new DataOutputStream(
                    new BufferedOutputStream(new CheckedOutputStream(target, checksum), BUFFER_BYTES));
            out.write(MAGIC);
            Codec codec = new Codec(out);
            new SnapshotHeader(run).transfer(codec);
            IdentifierCodec.write(out, run.settings.ids(), run.settings.graph());
            StateCodec state = new StateCodec(codec, run);
            state.network();
            state.state();
            state.progress();
            run.engine().chooser().save(out);
            out.flush();
            out.writeInt(Integer.reverseBytes((int) checksum.getValue()));
            out.flush();
        });
    }

    public static SnapshotFile open(Path file) {
        return parse(file, input -> new SnapshotFile(file, input.bytes()));
    }

    /** Opens a run in the saved state. */
    public Run resume(Options given, int threads) {
        return parse(file, input -> {
            try {
                Compatibility.checkOptions(header, given);
                return restore(input.bytes(), given, threads);
            } catch (IOException | IllegalArgumentException e) {
                throw refusal(e);
            }
        });
    }

    private Run restore(InputStream raw, Options given, int threads) throws IOException {
        CRC32C checksum = new CRC32C();
        DataInputStream in =
                new DataInputStream(new BufferedInputStream(new CheckedInputStream(raw, checksum), BUFFER_BYTES));
        in.skipNBytes(MAGIC.length);
        require(Arrays.equals(in.readNBytes(head.length), head), CHANGED);

        RunSettings settings = new RunSettings(
                given.graph,
                IdentifierCodec.read(in, given.graph),
                given.protocol,
                given.scheduler == null ? savedScheduler() : given.scheduler,
                header.seed,
                Objects.requireNonNullElse(given.scenario, header.scenario));
        Compatibility.checkEvents(header, settings);
        return Run.open(settings, threads, run -> {
            Compatibility.checkProgram(header, run);
            readState(in, run);
            require(
                    in.readNBytes(Integer.BYTES + 1).length == Integer.BYTES,
                    "the scheduler " + header.scheduler + " did not read back exactly what it had saved");
            require(checksum.getValue() == INTACT, CHANGED);
        });
    }

    private void readState(DataInputStream in, Run run) throws IOException {
        require(
                header.eventsDone >= 0
                        && header.eventsDone <= run.settings.events().size(),
                StateCodec.MISFIT);
        run.progress.eventsDone = header.eventsDone;
        StateCodec state = new StateCodec(new Codec(in), run);
        if (header.hasProgress) {
            state.network();
        }
        state.state();
        if (header.version >= 3) {
            state.progress();
        }
        run.engine().chooser().restore(in);
        if (header.version < 3 && header.hasProgress) {
            state.progress();
        }
    }

    private Scheduler savedScheduler() {
        try {
            return Schedulers.named(header.scheduler);
        } catch (InputException e) {
            throw new InputException(
                    "it was saved under the scheduler " + header.scheduler + ", but " + e.getMessage(), e);
        }
    }

    /** The reason may quote the file, in which anything can stand. */
    public InputException refusal(Exception cause) {
        String reason =
                cause instanceof EOFException ? "it ends before all of the run's state is read" : cause.getMessage();
        return new InputException("cannot resume from " + file + ": " + printable(String.valueOf(reason)), cause);
    }

    private static <T> T parse(Path file, Input.Parser<T> parser) {
        return FileAccess.read(file, raw -> Input.parse(raw, new Findings(file.toString()), parser));
    }
}
