package dev.lapwing.io.ffmpeg;

import dev.lapwing.io.bytes.Fields;
import dev.lapwing.io.tags.MetadataCollector;
import dev.lapwing.model.Loop;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

/** Finds an end for a console's music, which ffmpeg's emulator plays for ever if it loops. */
final class Chiptune {
    /** The rate at which the emulator plays and a VGM header counts. */
    private static final int RATE = 44_100;

    private static final int VGM_FRAMES = 0x18;
    private static final int VGM_LOOP_FRAMES = 0x20;
    private static final int PATIENCE_MINUTES = 10;

    private Chiptune() {}

    /** Returns the length, and adds the loop if the file names one. */
    static long frames(Ffmpeg ffmpeg, Probe probe, MetadataCollector metadata) throws IOException {
        ByteBuffer header = header(ffmpeg.file());
        if (Fields.matches(header, 0, "Vgm ") && header.limit() > VGM_LOOP_FRAMES + Integer.BYTES) {
            int frames = header.getInt(VGM_FRAMES);
            int loop = header.getInt(VGM_LOOP_FRAMES);
            if (loop > 0 && loop <= frames) {
                metadata.markers().addLoop(0, Loop.of(frames - loop, frames));
            }
            if (frames > 0) {
                return frames;
            }
        }
        return probe.seconds() > 0 ? Math.round(probe.seconds() * RATE) : framesUntilItEnds(ffmpeg);
    }

    private static long framesUntilItEnds(Ffmpeg ffmpeg) throws IOException {
        int seconds = PATIENCE_MINUTES * 60;
        try (Run run = ffmpeg.start("error", "-map 0:a:0 -t " + seconds + " -ac 1 -f u8")) {
            long frames = run.output().transferTo(OutputStream.nullOutputStream());
            // The limit is kept only to the millisecond.
            if (frames > (seconds - 1L) * RATE) {
                throw new FfmpegReader.Refusal("it states no length and still plays after " + PATIENCE_MINUTES
                        + " minutes; choose its end: ffmpeg -i FILE -t SECONDS FILE.wav");
            }
            return frames;
        }
    }

    private static ByteBuffer header(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return ByteBuffer.wrap(in.readNBytes(2 * VGM_LOOP_FRAMES)).order(ByteOrder.LITTLE_ENDIAN);
        }
    }
}
