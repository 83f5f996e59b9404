package dev.lapwing.font;

import dev.lapwing.error.LimitExceededException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * What a .lpsf file holds, and where. A track is one channel of a stream, and they are numbered through all streams.
 *
 * @param bits of the font's audio: 16 or 24
 * @param streams in the order of the file
 * @param tracks for each sample, the track that holds it, or {@link #NO_TRACK}
 * @param tables in which a sample's points are signed, and count from the start of its track
 */
public record Directory(int bits, List<Entry> streams, List<Integer> tracks, Tables tables) {
    /** The track of a sample that is empty, or lies in a synthesizer's ROM. */
    public static final int NO_TRACK = -1;

    /** The longest stream of two channels. A reader holds the second while it delivers the first. */
    public static final int MOST_PAIR_FRAMES = 1 << 23;

    /** Leaves room for the tables in the 4 GiB of an SF2 file. */
    private static final long MOST_AUDIO_BYTES = (1L << 32) - (1 << 24);

    private static final int MOST_STREAMS = 1 << 16;
    private static final int FIXED_BYTES = 9;
    private static final int ENTRY_BYTES = 9;

    /** The tables, and the most streams and samples. */
    static final int MOST_BYTES = Tables.MOST_BYTES + (1 << 20);

    /** One .lpw stream. */
    public record Entry(int channels, int frames, int bytes) {
        /** Returns what it takes of an SF2's audio. */
        public long spannedFrames() {
            return channels * ((long) frames + Tables.GAP_FRAMES);
        }
    }

    /** Refuses more audio than an SF2 file can hold. */
    public static void checkAudio(long spannedFrames, int bits) throws LimitExceededException {
        long bytes = spannedFrames * bits / Byte.SIZE;
        if (bytes > MOST_AUDIO_BYTES) {
            throw new LimitExceededException("size of the font's decoded audio in bytes", bytes, MOST_AUDIO_BYTES);
        }
    }

    static Directory parse(byte[] bytes) throws IOException {
        ByteBuffer in = RiffChunk.fields(bytes);
        require(bytes.length >= FIXED_BYTES, "is too short");
        int bits = in.get();
        int streamCount = in.getInt();
        int sampleCount = in.getInt();
        require(bits == 16 || bits == 24, "has neither 16 nor 24 bits");
        require(
                streamCount >= 0
                        && streamCount <= MOST_STREAMS
                        && sampleCount >= 0
                        && sampleCount <= MOST_STREAMS
                        && ENTRY_BYTES * streamCount + Integer.BYTES * sampleCount <= in.remaining(),
                "has an impossible count");
        List<Entry> streams = new ArrayList<>();
        for (int i = 0; i < streamCount; i++) {
            streams.add(new Entry(in.get(), in.getInt(), in.getInt()));
        }
        List<Integer> tracks = new ArrayList<>();
        for (int i = 0; i < sampleCount; i++) {
            tracks.add(in.getInt());
        }
        Directory directory = new Directory(bits, streams, tracks, Tables.of(RiffChunk.split(bytes, in.position())));
        directory.check();
        return directory;
    }

    byte[] toBytes() {
        byte[] index = new byte[FIXED_BYTES + ENTRY_BYTES * streams.size() + Integer.BYTES * tracks.size()];
        ByteBuffer out = RiffChunk.fields(index);
        out.put((byte) bits).putInt(streams.size()).putInt(tracks.size());
        for (Entry stream : streams) {
            out.put((byte) stream.channels).putInt(stream.frames).putInt(stream.bytes);
        }
        tracks.forEach(out::putInt);
        return RiffChunk.join(index, tables.chunks());
    }

    /** Returns the frames of an SF2's audio. */
    public long spannedFrames() {
        return streams.stream().mapToLong(Entry::spannedFrames).sum();
    }

    /** Returns the length of all samples together, as they were recorded. A stereo pair counts once. */
    public double seconds() {
        List<Entry> owners = streamOfEachTrack();
        List<SampleHeader> samples = tables.samples();
        double seconds = 0;
        for (int i = 0; i < samples.size(); i++) {
            SampleHeader sample = samples.get(i);
            if (tracks.get(i) != NO_TRACK && sample.rate() > 0) {
                seconds +=
                        (double) (sample.end() - sample.start()) / sample.rate() / owners.get(tracks.get(i)).channels;
            }
        }
        return seconds;
    }

    private List<Entry> streamOfEachTrack() {
        List<Entry> owners = new ArrayList<>();
        for (Entry stream : streams) {
            for (int channel = 0; channel < stream.channels; channel++) {
                owners.add(stream);
            }
        }
        return owners;
    }

    private void check() throws IOException {
        for (Entry stream : streams) {
            boolean isPair = stream.channels == 2 && stream.frames <= MOST_PAIR_FRAMES;
            require(
                    (stream.channels == 1 || isPair) && stream.frames > 0 && stream.bytes > 0,
                    "lists an impossible stream");
        }
        checkAudio(spannedFrames(), bits);
        List<Entry> owners = streamOfEachTrack();
        List<SampleHeader> samples = tables.samples();
        require(samples.size() == tracks.size(), "does not list every sample once");
        for (int i = 0; i < samples.size(); i++) {
            SampleHeader sample = samples.get(i);
            int track = tracks.get(i);
            boolean fits = track >= 0
                    && track < owners.size()
                    && sample.start() <= sample.end()
                    && sample.end() <= owners.get(track).frames;
            require(fits || track == NO_TRACK, "puts a sample outside its stream");
        }
    }

    private static void require(boolean condition, String otherwise) throws MalformedFontException {
        if (!condition) {
            throw new MalformedFontException("its directory " + otherwise);
        }
    }
}
