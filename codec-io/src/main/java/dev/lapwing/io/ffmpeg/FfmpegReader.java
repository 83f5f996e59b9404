package dev.lapwing.io.ffmpeg;

import dev.lapwing.io.bytes.ByteSource;
import dev.lapwing.io.chunks.ChunkStyle;
import dev.lapwing.io.ogg.OggReader;
import dev.lapwing.io.pcm.OpenAudio;
import dev.lapwing.io.tags.ImageTypes;
import dev.lapwing.io.tags.MetadataCollector;
import dev.lapwing.io.wav.WavReader;
import dev.lapwing.model.Picture;
import dev.lapwing.model.StreamFormat;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a file's first audio stream through ffmpeg, which trims the encoder's delay wherever a file records it. */
public final class FfmpegReader implements Closeable {
    /** ffmpeg cannot open the file, for the reason that the message gives. */
    public static final class Refusal extends IOException {
        private static final long serialVersionUID = 1;

        Refusal(String reason) {
            super(reason);
        }
    }

    private final Ffmpeg ffmpeg;
    private final MetadataCollector metadata;
    private @Nullable Run decoding;
    private long framesLeft = Long.MAX_VALUE;

    /** The collector may hold what has been read of the file already, which then counts for more. */
    public FfmpegReader(Ffmpeg ffmpeg, MetadataCollector metadata) {
        this.ffmpeg = ffmpeg;
        this.metadata = metadata;
    }

    /** Starts decoding. Unless the file is {@code known} to be audio, a mere guess of ffmpeg's is not believed. */
    public OpenAudio open(boolean known) throws IOException {
        Probe probe;
        Map<String, String> tags;
        try (Run run = ffmpeg.start("info", "-map_metadata 0 -map_metadata 0:s:a:0 -map_chapters -1 -f ffmetadata")) {
            tags = FfmpegTags.parse(StandardCharsets.UTF_8.decode(outputOf(run)).toString());
            probe = probe(run, known);
        }
        if (probe.video() && !picturesMove()) {
            probe = probe.withoutVideo();
        }
        readMetadata(probe, tags);
        Run run = ffmpeg.start("error", "-map 0:a:0 -map_metadata -1 -c:a pcm_f32le -f wav");
        decoding = run;
        OpenAudio wav = openOutput(run);
        int channels = wav.format().channels();
        int rate = wav.format().sampleRate();
        if (probe.isPaddedMp4()) {
            framesLeft = Mp4Length.of(ffmpeg, probe, tags.getOrDefault("itunsmpb", ""), rate);
        } else if (probe.keepsDelay()) {
            metadata.warn("does not tell ffmpeg its encoder's delay, so it may begin and end with a little silence");
        }
        int mask = wav.format().channelMask() == 0
                ? OpenAudio.impliedMask(channels)
                : wav.format().channelMask();
        StreamFormat format = new StreamFormat(rate, channels, mask, probe.sampleType());
        return new OpenAudio(probe.kind(), format, OpenAudio.UNKNOWN, false, probe.isLossy(), () -> next(run, wav));
    }

    @Override
    public void close() {
        if (decoding != null) {
            decoding.close();
        }
    }

    private static Probe probe(Run run, boolean known) throws IOException {
        boolean opened = run.succeeds();
        if (run.log().contains("Format not on whitelist")) {
            throw new Refusal("it is no file of audio, and playlists are not followed");
        }
        if (!known && run.log().contains("misdetection possible")) {
            throw new Refusal("it cannot tell what this is");
        }
        Probe probe = Probe.of(run.log()).orElse(null);
        if (probe == null || !opened) {
            throw new Refusal(probe == null && run.log().contains("[info] Input #0") ? "it has no sound" : run.cause());
        }
        return probe;
    }

    /** Where a container has no place for a cover, ffmpeg writes it as a film of one frame. */
    private boolean picturesMove() throws IOException {
        try (Run run = ffmpeg.start("error", "-map 0:V:0 -c copy -frames:v 2 -f framecrc")) {
            String frames = StandardCharsets.US_ASCII.decode(outputOf(run)).toString();
            return !run.succeeds()
                    || frames.lines().filter(line -> !line.startsWith("#")).count() > 1;
        }
    }

    /** Our own readers keep more than ffmpeg does: several values for a key, and the chunks of a WAV file. */
    private void readMetadata(Probe probe, Map<String, String> tags) throws IOException {
        try (ByteSource source = new ByteSource(Files.newByteChannel(ffmpeg.file()))) {
            WavPackChunks.read(source, metadata);
            if (probe.codec().equals("opus")) {
                new OggReader(source, metadata).readOpusTags();
            }
        }
        if (!metadata.hasRichTags()) {
            FfmpegTags.addTo(metadata, tags);
        }
        if (!metadata.hasPictures()) {
            for (String stream : probe.covers()) {
                readCover(stream);
            }
        }
    }

    private void readCover(String stream) throws IOException {
        try (Run run = ffmpeg.start("error", "-map 0:" + stream + " -c copy -frames:v 1 -f image2pipe")) {
            ByteBuffer image = outputOf(run);
            String type = run.succeeds() ? ImageTypes.of(image).orElse(null) : null;
            if (type == null) {
                metadata.warn("has a picture that cannot be read, which was left out");
            } else {
                metadata.addPicture(metadata.hasPictures() ? 0 : Picture.FRONT_COVER, type, "", image);
            }
        }
    }

    private ByteBuffer outputOf(Run run) throws IOException {
        ByteSource output = new ByteSource(run.output());
        ByteBuffer start = output.take(MetadataCollector.LARGEST_BLOCK);
        output.discard(Long.MAX_VALUE / 2);
        return start;
    }

    private static OpenAudio openOutput(Run run) throws IOException {
        ByteSource output = new ByteSource(run.output());
        if (!output.peek(1).hasRemaining()) {
            run.succeeds();
            throw new Refusal(run.cause());
        }
        MetadataCollector nothing = new MetadataCollector(null, warning -> {});
        return new WavReader(output, nothing, ChunkStyle.LITTLE_ENDIAN).open("WAV");
    }

    private FloatBuffer next(Run run, OpenAudio wav) throws IOException {
        int channels = wav.format().channels();
        for (FloatBuffer samples = wav.samples().next();
                samples.hasRemaining();
                samples = wav.samples().next()) {
            int frames = (int) Math.min(framesLeft, samples.remaining() / channels);
            framesLeft -= frames;
            if (frames > 0) {
                return samples.limit(samples.position() + frames * channels);
            }
        }
        if (!run.succeeds()) {
            throw new IOException("ffmpeg failed before the end of its audio: " + run.cause());
        }
        run.firstError()
                .ifPresent(error -> metadata.warn("is damaged, so audio may be missing; ffmpeg says: " + error));
        return FloatBuffer.allocate(0);
    }
}
