package dev.lapwing.io.font;

import dev.lapwing.error.LimitExceededException;
import dev.lapwing.font.MalformedFontException;
import dev.lapwing.font.SampleHeader;
import dev.lapwing.io.AudioInput;
import dev.lapwing.io.InputOptions;
import dev.lapwing.io.MalformedAudioException;
import dev.lapwing.io.UnsupportedAudioException;
import dev.lapwing.model.Loop;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** A stretch of a font's audio that is coded as one channel: a sample, or several that overlap. */
final class Track {
    /** Gives the audio in order. */
    interface Reader extends Closeable {
        void read(float[] out, int frames) throws IOException;

        @Override
        default void close() throws IOException {}
    }

    /** Half an hour at the highest quality of Vorbis. */
    private static final int MOST_COMPRESSED_BYTES = 64 << 20;

    private static final int BLOCK_FRAMES = 4096;

    /** The header that comes first in the audio, which speaks for any others. */
    final SampleHeader first;

    /** Those that any zone plays, from the track's start. */
    final Set<Loop> loops = new LinkedHashSet<>();

    private final SoundFont font;
    private long frames;

    Track(SoundFont font, SampleHeader first) throws IOException {
        this.font = font;
        this.first = first;
        frames = isCompressed() ? measure() : first.end() - first.start();
    }

    /** Takes in a sample that starts no sooner than this track, if it shares audio with it. */
    boolean absorbs(SampleHeader next) {
        if (isCompressed() || next.is(SampleHeader.VORBIS)) {
            return isCompressed() && next.is(SampleHeader.VORBIS) && next.start() == first.start();
        }
        if (next.start() >= first.start() + frames) {
            return false;
        }
        frames = Math.max(frames, next.end() - first.start());
        return true;
    }

    long frames() {
        return frames;
    }

    /** Returns one of its samples with the points counted from the track's start. */
    SampleHeader place(SampleHeader sample) {
        // A compressed sample's loop counts from its start already.
        long origin = isCompressed() ? 0 : first.start();
        return sample.at(
                sample.start() - first.start(),
                isCompressed() ? frames : sample.end() - origin,
                signed(sample.loopStart() - origin),
                signed(sample.loopEnd() - origin));
    }

    Reader open() throws IOException {
        if (isCompressed()) {
            AudioInput audio = decode(toldWhenMeasured -> {});
            return new Reader() {
                @Override
                public void read(float[] out, int count) throws IOException {
                    for (int done = 0; done < count; ) {
                        int read = audio.read(out, done, count - done);
                        if (read < 0) {
                            throw broken("changed while it was read");
                        }
                        done += read;
                    }
                    // A synthesizer clips too, and what is clipped need not be coded.
                    for (int i = 0; i < count; i++) {
                        out[i] = Math.max(-1, Math.min(1, out[i]));
                    }
                }

                @Override
                public void close() throws IOException {
                    audio.close();
                }
            };
        }
        return new Reader() {
            private long next = first.start();

            @Override
            public void read(float[] out, int count) throws IOException {
                font.read(next, out, count);
                next += count;
            }
        };
    }

    private boolean isCompressed() {
        return first.is(SampleHeader.VORBIS);
    }

    private long measure() throws IOException {
        List<String> faults = new ArrayList<>();
        long count = 0;
        try (AudioInput audio = decode(faults::add)) {
            if (audio.format().channels() != 1) {
                throw broken("is not mono");
            }
            float[] block = new float[BLOCK_FRAMES];
            for (int read; count <= Integer.MAX_VALUE && (read = audio.read(block, 0, BLOCK_FRAMES)) >= 0; ) {
                count += read;
            }
        } catch (MalformedAudioException | UnsupportedAudioException e) {
            faults.add(String.valueOf(e.getMessage()));
        }
        if (!faults.isEmpty()) {
            throw broken(faults.get(0));
        }
        return count;
    }

    private AudioInput decode(Consumer<String> faults) throws IOException {
        long size = first.end() - first.start();
        if (size > MOST_COMPRESSED_BYTES) {
            throw new LimitExceededException("size of a compressed sample in bytes", size, MOST_COMPRESSED_BYTES);
        }
        return AudioInput.open(
                new ByteArrayInputStream(font.compressed(first.start(), (int) size)),
                InputOptions.DEFAULT.withFfmpeg(false).withWarnings(faults));
    }

    private MalformedFontException broken(String problem) {
        return new MalformedFontException("the sample \"" + first.name() + "\" " + problem);
    }

    /** A loop that no zone plays may have any points. */
    private static long signed(long point) {
        return Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, point));
    }
}
