package dev.lapwing.io.ffmpeg;

import dev.lapwing.io.bytes.ByteSource;
import dev.lapwing.io.chunks.ChunkStyle;
import dev.lapwing.io.ogg.ForeignOgg;
import dev.lapwing.io.pcm.OpenAudio;
import dev.lapwing.io.pcm.SampleSource;
import dev.lapwing.io.tags.ImageTypes;
import dev.lapwing.io.tags.MetadataCollector;
import dev.lapwing.io.tags.TrailingTags;
import dev.lapwing.io.wav.WavReader;
import dev.lapwing.model.Picture;
import dev.lapwing.model.StreamFormat;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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

    private static final String NO_SOUND = "it has no sound";
    private static final Pattern BARRED =
            Pattern.compile("\\[(\\w+)[^\\]]* @ [^\\]]*\\] \\[error\\] Format not on whitelist");

    private final Ffmpeg ffmpeg;
    private final MetadataCollector metadata;
    private @Nullable Run decoding;
    private boolean cutShort;
    private long framesRead;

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
        if (probe.tracks() > 1) {
            metadata.warn("has " + probe.tracks() + " sound tracks, of which only the first was read");
        }
        Ffmpeg audio = survey(probe);
        readMetadata(probe, tags);
        if (probe.hasLossyCodec()) {
            metadata.setCodedSize(() -> codedBytes(audio));
        }
        String limit = probe.isChiptune() ? " -af atrim=end_sample=" + Chiptune.frames(ffmpeg, probe, metadata) : "";
        Run run = audio.start(
                "verbose",
                List.of("-err_detect", "crccheck"),
                "-map 0:a:0 -map_metadata -1" + limit + " -c:a pcm_f32le -f wav");
        decoding = run;
        OpenAudio wav = openOutput(run);
        int channels = wav.format().channels();
        int rate = wav.format().sampleRate();
        SampleSource samples = Gapless.of(ffmpeg, probe, rate, metadata).apply(checked(wav, run, probe), channels);
        int mask = wav.format().channelMask() == 0
                ? OpenAudio.impliedMask(channels)
                : wav.format().channelMask();
        StreamFormat format = new StreamFormat(rate, channels, mask, probe.sampleType());
        return new OpenAudio(probe.kind(), format, OpenAudio.UNKNOWN, false, probe.isLossy(), samples);
    }

    @Override
    public void close() {
        if (decoding != null) {
            decoding.close();
        }
    }

    private static Probe probe(Run run, boolean known) throws IOException {
        boolean opened = run.succeeds();
        Matcher barred = BARRED.matcher(run.log());
        if (barred.find()) {
            throw new Refusal(whyBarred(barred.group(1)));
        }
        if (!known && run.log().contains("misdetection possible")) {
            throw new Refusal("it cannot tell what this is");
        }
        Probe probe = Probe.of(run.log()).orElse(null);
        if (probe == null || !opened) {
            throw new Refusal(probe == null && run.log().contains("[info] Input #0") ? NO_SOUND : run.cause());
        }
        return probe;
    }

    private static String whyBarred(String format) {
        if (format.matches("concat|hls|applehttp|dash|webm_dash_manifest|imf|sdp")) {
            return "it is no file of audio, and playlists are not followed";
        }
        if (format.matches(".*_pipe|image2|gif|apng|ico|tty|ass|srt|webvtt|lrc|ffmetadata")) {
            return NO_SOUND;
        }
        return format.matches("[suf][0-9]+([bl]e)?|alaw|mulaw")
                ? "it is named like raw PCM, which does not state its rate; give that with --raw"
                : "Lapwing does not let it open the format " + format + "; convert it first: ffmpeg -i FILE FILE.wav";
    }

    /** Where a container has no place for a cover, ffmpeg writes it as a film of one frame. */
    private boolean picturesMove() throws IOException {
        try (Run run = ffmpeg.start("error", "-map 0:V:0 -c copy -frames:v 2 -f framecrc")) {
            String frames = StandardCharsets.US_ASCII.decode(outputOf(run)).toString();
            return !run.succeeds()
                    || frames.lines().filter(line -> !line.startsWith("#")).count() > 1;
        }
    }

    /** Looks for a cut that ffmpeg would not notice, and returns the part of the file that it should decode. */
    private Ffmpeg survey(Probe probe) throws IOException {
        try (ByteSource source = source()) {
            if (probe.container().equals("mp3")) {
                MpegFrames frames = MpegFrames.of(source);
                cutShort = frames.cutShort();
                return frames.end() < source.position() ? ffmpeg.upTo(frames.end()) : ffmpeg;
            }
            cutShort = probe.container().equals("ogg") && ForeignOgg.isCutShort(source, metadata);
            return ffmpeg;
        }
    }

    /** Returns the size of the audio's packets, or 0 if ffmpeg cannot tell. */
    private static long codedBytes(Ffmpeg audio) throws IOException {
        try (Run run = audio.start("error", "-map 0:a:0 -c copy -f data")) {
            long bytes = run.output().transferTo(OutputStream.nullOutputStream());
            return run.succeeds() ? bytes : 0;
        }
    }

    private ByteSource source() throws IOException {
        return new ByteSource(Files.newByteChannel(ffmpeg.file()));
    }

    /** Our own readers keep more than ffmpeg does: several values for a key, and the chunks of a WAV file. */
    private void readMetadata(Probe probe, Map<String, String> tags) throws IOException {
        try (ByteSource source = source()) {
            WavPackChunks.read(source, metadata);
            if (probe.codec().equals("opus")) {
                ForeignOgg.readOpusTags(source, metadata);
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

    private SampleSource checked(OpenAudio wav, Run run, Probe probe) {
        return () -> {
            FloatBuffer samples = wav.samples().next();
            framesRead += samples.remaining() / wav.format().channels();
            if (!samples.hasRemaining()) {
                checkEnd(run, probe, wav.format().sampleRate());
            }
            return samples;
        };
    }

    private void checkEnd(Run run, Probe probe, int rate) throws IOException {
        Complaints complaints = Complaints.in(run.log(), probe.container());
        if (complaints.failsChecksum() && !probe.hasLossyCodec()) {
            throw new IOException("is damaged: its audio has a wrong checksum");
        }
        if (!run.succeeds()) {
            throw new IOException("ffmpeg failed before the end of its audio: " + run.cause());
        }
        if (complaints.shapeChanges()) {
            metadata.warn("goes on with another rate or number of channels; all was converted to those of its start");
        }
        if (cutShort) {
            metadata.warn(TrailingTags.CUT_SHORT);
        } else if (complaints.first().isPresent()) {
            metadata.warn("is damaged or cut short, so audio may be missing; ffmpeg says: "
                    + complaints.first().get());
        } else if (probe.promisesMoreThan(framesRead, rate)) {
            metadata.warn(String.format(
                    Locale.ROOT,
                    "is cut short or has gaps: %.2f of its %.2f seconds are there, and were read",
                    (double) framesRead / rate,
                    probe.seconds()));
        }
    }
}
