package dev.lapwing.font;

import static dev.lapwing.font.Directory.NO_TRACK;

import dev.lapwing.error.NewerVersionException;
import dev.lapwing.font.Directory.Entry;
import dev.lapwing.work.Task;
import dev.lapwing.work.Workers;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The SF2 file that a .lpsf stands for, decoded as it is read. It goes on through an interrupt.
 * The low bytes of 24-bit audio come after all the high ones, so such a font's streams are kept and decoded twice.
 */
public final class Sf2Stream extends InputStream {
    /** A stretch of the file. */
    private interface Part {
        /** Returns its next bytes, or null at its end. */
        byte @Nullable [] next() throws IOException;
    }

    /** Reads on in the .lpsf, and adds any part that this gives. */
    private interface Step {
        void take() throws IOException;
    }

    /** A stream, and its place in the .lpsf. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Coded(Entry stream, int firstTrack, long position, byte[] bytes) {}

    private static final long LEFT_OUT = -1;

    /** Several times what a part holds while it waits, since the font itself may nearly fill the heap. */
    private static final long PART_BYTES = 32L * TrackDecoder.BATCH_FRAMES;

    private final FontFile file;
    private final Workers workers;
    private final int mostParts;
    private final Deque<Step> steps = new ArrayDeque<>();
    private final Deque<Part> parts = new ArrayDeque<>();
    private final List<Coded> kept = new ArrayList<>();
    private final long frames;
    private @Nullable IOException failure;
    private byte[] piece;
    private int taken;

    /** Takes the tables to deliver, the samples that they need, and whether streams without any are decoded too. */
    Sf2Stream(FontFile file, Workers workers, Tables tables, BitSet samples, boolean allStreams) {
        this.file = file;
        this.workers = workers;
        mostParts = workers.parallelism(PART_BYTES);
        Directory directory = file.directory();
        BitSet wanted = new BitSet();
        for (int sample = samples.nextSetBit(0); sample >= 0; sample = samples.nextSetBit(sample + 1)) {
            if (directory.tracks().get(sample) != NO_TRACK) {
                wanted.set(directory.tracks().get(sample));
            }
        }
        List<Long> starts = new ArrayList<>();
        long end = 0;
        for (Entry stream : directory.streams()) {
            int track = starts.size();
            boolean isWanted = allStreams || wanted.get(track) || wanted.get(track + stream.channels() - 1);
            for (int channel = 0; channel < stream.channels(); channel++) {
                starts.add(isWanted ? end : LEFT_OUT);
                end += isWanted ? stream.spannedFrames() / stream.channels() : 0;
            }
            steps.add(isWanted ? () -> addAudio(stream, track) : () -> file.skip(stream.bytes()));
        }
        frames = end;
        steps.add(file::requireEnd);
        long lowBytes = hasLowBytes() ? RiffChunk.HEAD_BYTES + frames + frames % 2 : 0;
        Tables.Envelope envelope = placed(tables, starts).around(frames, lowBytes);
        piece = envelope.head();
        steps.add(() -> addEnd(envelope.tail()));
    }

    /** Returns the size of the audio in the SF2 file, which is what a synthesizer keeps of it. */
    public long audioBytes() {
        return frames * file.directory().bits() / Byte.SIZE;
    }

    @Override
    public int read() throws IOException {
        return hasMore() ? piece[taken++] & 0xFF : -1;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        if (length > 0 && !hasMore()) {
            return -1;
        }
        int count = Math.min(length, piece.length - taken);
        System.arraycopy(piece, taken, bytes, offset, count);
        taken += count;
        return count;
    }

    /** A failure is thrown again, since Java Sound's readers pass over one and let the next try. */
    private boolean hasMore() throws IOException {
        try {
            while (failure == null && taken == piece.length && !(parts.isEmpty() && steps.isEmpty())) {
                advance();
            }
        } catch (IOException e) {
            failure = e;
        }
        if (failure != null) {
            throw failure;
        }
        return taken < piece.length;
    }

    private void advance() throws IOException {
        if (parts.size() < mostParts && !steps.isEmpty()) {
            steps.remove().take();
            return;
        }
        byte[] next = parts.element().next();
        if (next == null) {
            parts.remove();
        } else {
            piece = next;
            taken = 0;
        }
    }

    /** Moves each sample to where its track starts. */
    private Tables placed(Tables tables, List<Long> starts) {
        List<SampleHeader> samples = tables.samples();
        for (int i = 0; i < samples.size(); i++) {
            SampleHeader sample = samples.get(i);
            int track = file.directory().tracks().get(i);
            long start = track == NO_TRACK ? LEFT_OUT : starts.get(track);
            if (start != LEFT_OUT) {
                long loopStart = Math.max(0, start + (int) sample.loopStart());
                long loopEnd = Math.max(0, start + (int) sample.loopEnd());
                samples.set(i, sample.at(start + sample.start(), start + sample.end(), loopStart, loopEnd));
            } else if (!sample.is(SampleHeader.ROM)) {
                samples.set(i, sample.at(0, 0, 0, 0));
            }
        }
        return tables.withSamples(samples);
    }

    private boolean hasLowBytes() {
        return file.directory().bits() > Short.SIZE;
    }

    private void addAudio(Entry stream, int firstTrack) throws IOException {
        Coded coded = new Coded(stream, firstTrack, file.position(), file.read(stream.bytes()));
        parts.add(new Audio(coded, false));
        if (hasLowBytes()) {
            kept.add(coded);
        }
    }

    /** Plans what follows the upper 16 bits: any sm24 chunk, and the tables. */
    private void addEnd(byte[] tail) {
        if (hasLowBytes()) {
            addBytes(RiffChunk.head("sm24", frames + frames % 2));
            kept.forEach(coded -> steps.add(() -> parts.add(new Audio(coded, true))));
            steps.add(() -> addBytes(new byte[(int) (frames % 2)]));
        }
        steps.add(() -> addBytes(tail));
    }

    private void addBytes(byte[] bytes) {
        parts.add(new ArrayDeque<>(List.<byte[]>of(bytes))::poll);
    }

    /** The high or the low bytes of one stream's tracks, which another thread may begin to decode. */
    private final class Audio implements Part {
        private final Coded coded;
        private final TrackDecoder decoder;
        private final Task task = workers.newTask();

        Audio(Coded coded, boolean low) {
            this.coded = coded;
            decoder =
                    new TrackDecoder(coded.bytes, coded.stream, file.directory().bits(), low);
            task.start(decoder::decodeBatch);
        }

        @Override
        public byte @Nullable [] next() throws IOException {
            for (Part part : parts) {
                if (part instanceof Audio other) {
                    task.passTimeWith(other.task);
                }
            }
            task.await();
            try {
                return decoder.next();
            } catch (NewerVersionException e) {
                throw e;
            } catch (IOException e) {
                throw unreadable(e);
            }
        }

        private IOException unreadable(IOException cause) {
            int sample = file.directory().tracks().indexOf(coded.firstTrack);
            String name = sample < 0
                    ? ""
                    : " of \"" + file.directory().tables().samples().get(sample).name() + "\"";
            return new MalformedFontException(
                    "the stream" + name + ", which starts at byte " + coded.position + ": " + cause.getMessage(),
                    cause);
        }
    }
}
