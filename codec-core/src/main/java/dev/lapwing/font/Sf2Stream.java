package dev.lapwing.font;

import static dev.lapwing.font.Directory.NO_TRACK;

import dev.lapwing.error.LapwingException;
import dev.lapwing.error.NewerVersionException;
import dev.lapwing.font.Directory.Entry;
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

    private static final long LEFT_OUT = -1;

    private final FontFile file;
    private final Deque<Part> parts = new ArrayDeque<>();
    private final long frames;
    private byte[] piece;
    private int taken;

    /** Takes the tables to deliver, the samples that they need, and whether streams without any are decoded too. */
    Sf2Stream(FontFile file, Tables tables, BitSet samples, boolean allStreams) {
        this.file = file;
        Directory directory = file.directory();
        BitSet wanted = new BitSet();
        samples.stream()
                .map(directory.tracks()::get)
                .filter(track -> track != NO_TRACK)
                .forEach(wanted::set);
        List<Long> starts = new ArrayList<>();
        List<Audio> decoded = new ArrayList<>();
        long end = 0;
        for (Entry stream : directory.streams()) {
            int track = starts.size();
            boolean isWanted = allStreams || wanted.get(track) || wanted.get(track + stream.channels() - 1);
            for (int channel = 0; channel < stream.channels(); channel++) {
                starts.add(isWanted ? end : LEFT_OUT);
                end += isWanted ? stream.spannedFrames() / stream.channels() : 0;
            }
            if (isWanted) {
                Audio audio = new Audio(stream, track);
                decoded.add(audio);
                parts.add(audio);
            } else {
                addAction(() -> file.skip(stream.bytes()));
            }
        }
        frames = end;
        addAction(file::requireEnd);
        long lowBytes = directory.bits() == Short.SIZE ? 0 : addLowBytes(decoded);
        Tables.Envelope envelope = placed(tables, starts).around(frames, lowBytes);
        piece = envelope.head();
        addBytes(envelope.tail());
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

    private boolean hasMore() throws IOException {
        while (taken == piece.length && !parts.isEmpty()) {
            byte[] next = parts.getFirst().next();
            if (next == null) {
                parts.removeFirst();
            } else {
                piece = next;
                taken = 0;
            }
        }
        return taken < piece.length;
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

    /** Adds the sm24 chunk, and returns its size. */
    private long addLowBytes(List<Audio> decoded) {
        long size = frames + frames % 2;
        addBytes(RiffChunk.head("sm24", size));
        parts.addAll(decoded);
        addBytes(new byte[(int) (size - frames)]);
        return RiffChunk.HEAD_BYTES + size;
    }

    private void addBytes(byte[] bytes) {
        parts.add(new ArrayDeque<>(List.<byte[]>of(bytes))::poll);
    }

    private interface Action {
        void run() throws IOException;
    }

    private void addAction(Action action) {
        parts.add(() -> {
            action.run();
            return null;
        });
    }

    /** One stream's tracks: their high bytes the first time through, and their low bytes the second. */
    private final class Audio implements Part {
        private final Entry stream;
        private final int firstTrack;
        private byte @Nullable [] coded;
        private @Nullable TrackDecoder decoder;
        private long position;
        private boolean low;

        Audio(Entry stream, int firstTrack) {
            this.stream = stream;
            this.firstTrack = firstTrack;
        }

        @Override
        public byte @Nullable [] next() throws IOException {
            if (coded == null) {
                position = file.position();
                coded = file.read(stream.bytes());
            }
            try {
                if (decoder == null) {
                    decoder = new TrackDecoder(coded, stream, file.directory().bits(), low);
                }
                byte[] next = decoder.next();
                if (next == null) {
                    decoder = null;
                    low = true;
                }
                return next;
            } catch (NewerVersionException e) {
                throw e;
            } catch (LapwingException | TrackDecoder.MismatchException e) {
                throw unreadable(e);
            }
        }

        private IOException unreadable(IOException cause) {
            int sample = file.directory().tracks().indexOf(firstTrack);
            String name = sample < 0
                    ? ""
                    : " of \"" + file.directory().tables().samples().get(sample).name() + "\"";
            String problem = "the stream" + name + ", which starts at byte " + position + ": " + cause.getMessage();
            return new MalformedFontException(problem, cause);
        }
    }
}
