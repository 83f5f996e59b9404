package dev.lapwing.playback;

import dev.lapwing.LapwingDecoder;
import dev.lapwing.decode.MixMatrix;
import dev.lapwing.error.CancelledException;
import dev.lapwing.model.Downmix;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One file's frames at any position, in the output's channels. They are kept in blocks until they have been heard, so
 * that a rewind decodes nothing again.
 */
final class Stem {
    /** About a packet: what is decoded at once for playing backwards, and the longest loop that is kept whole. */
    static final int STRETCH = 1 << 15;

    private static final int BLOCK = 1024;

    private static final class Block {
        final float[] samples;
        long start = -1;
        /** The place on the tape up to which it may be needed. */
        long until;
        /** The frames before the failure, if there is one. */
        int frames;

        @Nullable
        IOException failure;

        Block(int channels) {
            samples = new float[BLOCK * channels];
        }
    }

    final int number;

    private final Track.Source source;
    private final long length;
    /** A loop that is rounded to another rate can end just after the stem, where a frame of silence would click. */
    private final int overhang;

    private final int channels;
    private final List<Block> blocks = new ArrayList<>();
    private @Nullable LapwingDecoder decoder;
    private @Nullable MixMatrix matrix;
    private float[] unmixed = {};

    // What the last call of show found. No block means silence.
    private @Nullable Block shown;
    private int shownFrame;

    Stem(Track track, int number, int channels) {
        this.number = number;
        this.channels = channels;
        source = track.sources[number];
        length = track.lengths[number];
        int rate = track.info(number).format().sampleRate();
        overhang = rate == track.sampleRate() || length == 0 ? 0 : rate / track.sampleRate() + 2;
    }

    /**
     * Finds the frames from one on, with a step of 1 or -1, and returns how many it has, or 0 if they must be waited for.
     *
     * @param place where on the tape they are last needed
     * @param heard where on the tape the listener is
     */
    int show(long frame, int step, int most, long place, long heard) throws IOException {
        if (frame >= length + overhang) {
            shown = null;
            return step > 0 ? most : (int) Math.min(most, frame - length - overhang + 1);
        }
        long within = Math.max(0, Math.min(frame, length - 1));
        shownFrame = (int) (within % BLOCK);
        long start = within - shownFrame;
        Block block = find(start);
        if (block == null) {
            for (long next = step > 0 ? start : Math.max(0, start - STRETCH); next <= start; next += BLOCK) {
                block = load(next, place + start - next + BLOCK, heard);
            }
        }
        shown = block;
        if (block == null) {
            return 0;
        }
        if (block.failure != null && shownFrame >= block.frames) {
            throw block.failure;
        }
        int count = within != frame ? 1 : Math.min(most, step > 0 ? block.frames - shownFrame : shownFrame + 1);
        block.until = Math.max(block.until, place + count);
        return count;
    }

    /**
     * Adds the frames on show to a tape.
     *
     * @param place where on the tape they begin
     * @param pace how far the volume's clock moves in a frame
     */
    void addTo(float[] tape, int index, int frames, int step, Ramp volume, double place, double pace) {
        Block block = shown;
        if (block == null) {
            return;
        }
        float[] samples = block.samples;
        for (int frame = 0, count; frame < frames; frame += count) {
            double time = (place + frame) * pace;
            count = step < 0 || time < volume.end() ? 1 : frames - frame;
            int from = (shownFrame + step * frame) * channels;
            add(samples, from, volume.at(time), tape, index + frame * channels, count * channels);
        }
    }

    void close() {
        try {
            if (decoder != null) {
                decoder.close();
            }
        } catch (IOException e) {
            // Nothing is lost with a source that was only read.
        }
        decoder = null;
    }

    private static void add(float[] in, int from, float gain, float[] out, int to, int count) {
        for (int i = 0; i < count; i++) {
            out[to + i] += gain * in[from + i];
        }
    }

    private @Nullable Block find(long start) {
        for (int i = 0; i < blocks.size(); i++) {
            if (blocks.get(i).start == start) {
                return blocks.get(i);
            }
        }
        return null;
    }

    private @Nullable Block load(long start, long until, long heard) {
        int frames = (int) Math.min(BLOCK, length - start);
        Block known = find(start);
        if (known != null || (source instanceof Download download && !download.holds(start + frames))) {
            return known;
        }
        Block block = spare(heard);
        block.start = -1;
        block.frames = 0;
        block.failure = null;
        try {
            decode(decoderAt(start), block, frames);
        } catch (CancelledException e) {
            return null;
        } catch (IOException e) {
            block.failure = e;
            close();
        }
        block.start = start;
        block.until = until;
        return block;
    }

    private Block spare(long heard) {
        for (int i = 0; i < blocks.size(); i++) {
            if (blocks.get(i).until <= heard) {
                return blocks.get(i);
            }
        }
        blocks.add(new Block(channels));
        return blocks.get(blocks.size() - 1);
    }

    private LapwingDecoder decoderAt(long frame) throws IOException {
        if (decoder != null && !decoder.isSeekable() && frame < decoder.position()) {
            close();
        }
        if (decoder == null) {
            decoder = source.open();
            StreamFormat format = decoder.format();
            if (format.channels() != channels) {
                matrix = new MixMatrix(format, channels == 1 ? Downmix.MONO : Downmix.STEREO);
                unmixed = new float[BLOCK * format.channels()];
            }
        }
        if (decoder.position() != frame) {
            decoder.seek(frame);
        }
        return decoder;
    }

    private void decode(LapwingDecoder from, Block block, int frames) throws IOException {
        while (block.frames < frames) {
            int index = block.frames * channels;
            int wanted = frames - block.frames;
            int count = matrix == null ? from.read(block.samples, index, wanted) : from.read(unmixed, 0, wanted);
            if (count < 0) {
                // Salvaging may find less than the header promised.
                count = wanted;
                Arrays.fill(block.samples, index, frames * channels, 0);
            } else if (matrix != null) {
                matrix.apply(unmixed, count, block.samples, index, channels);
            }
            block.frames += count;
        }
    }
}
