package dev.lapwing.web;

import dev.lapwing.DecoderOptions;
import dev.lapwing.EncoderOptions;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.LapwingEncoder;
import dev.lapwing.error.LapwingException;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import dev.lapwing.playback.Player;
import dev.lapwing.playback.Tempo;
import dev.lapwing.playback.Track;
import dev.lapwing.playback.When;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/**
 * Makes the browser checks' own files in a folder. Then, beside every NAME.lpw under it, it writes what the JVM makes of
 * that file: NAME.plain, NAME.salvaged and NAME.looped, each with .f32 for the samples and .txt for any fault.
 */
public final class JvmAnswers {
    private static final int RATE = 44_100;
    private static final int LOOPED_FRAMES = 4 * RATE;

    private JvmAnswers() {}

    public static void main(String[] args) throws IOException {
        Path folder = Path.of(args[0]);
        makeFiles(Files.createDirectories(folder.resolve("made")));
        mix(folder.resolve("made"));
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path file : paths.filter(p -> p.toString().endsWith(".lpw")).toList()) {
                answer(file, "plain", DecoderOptions.DEFAULT, false);
                answer(file, "salvaged", DecoderOptions.DEFAULT.withSalvage(true), false);
                if (file.getParent().endsWith("made")) {
                    answer(file, "looped", DecoderOptions.DEFAULT, true);
                }
            }
        }
    }

    private static void makeFiles(Path folder) throws IOException {
        Random random = new Random(1);
        IntToDoubleFunction noise = frame -> 0.1 * random.nextGaussian();
        for (Loop.Direction direction : Loop.Direction.values()) {
            Metadata metadata = Metadata.builder()
                    .addTag("title", "<img src=x onerror=alert(1)> Kiebitz é鳥🐦")
                    .addTag("artist", "One")
                    .addTag("artist", "Two")
                    .addLoop(new Loop(10_007, 30_011, direction, 3))
                    .addCue(new Cue(123, 45, "hit"))
                    .build();
            encode(folder.resolve(direction.name().toLowerCase(Locale.ROOT) + ".lpw"), 2 * RATE, metadata, noise);
        }
        encode(folder.resolve("tiny.lpw"), 100, Metadata.EMPTY, noise);
        // A whole number of periods, so that it is one endless tone when it loops.
        encode(
                folder.resolve("tone.lpw"),
                RATE / 5,
                Metadata.EMPTY,
                i -> 0.5 * Math.sin(2 * Math.PI * 5000 * i / RATE));
        float[] bar = new float[3 * RATE / 2];
        for (int i = 0; i < bar.length; i++) {
            bar[i] = (float) noise.applyAsDouble(i);
        }
        Metadata lastBar = Metadata.builder()
                .addLoop(Loop.of(bar.length + 1001, 2 * bar.length))
                .build();
        encode(folder.resolve("repeats.lpw"), 2 * bar.length, lastBar, i -> bar[i % bar.length]);
        Metadata beats = new Tempo(240, 2, 0).addTo(Metadata.builder()).build();
        encode(folder.resolve("drums.lpw"), RATE, beats, noise);
        byte[] cut = Files.readAllBytes(folder.resolve("forward.lpw"));
        cut[cut.length / 2] ^= 1;
        Files.write(folder.resolve("hurt.lpw"), cut);
    }

    /** Writes what the player makes of the orders that the check followsTheGame gives. */
    private static void mix(Path folder) throws IOException {
        Track theme = Track.of(folder.resolve("forward.lpw"), folder.resolve("drums.lpw"));
        Track battle = Track.of(folder.resolve("drums.lpw"));
        Player player = new Player(48_000, 2);
        player.play(theme);
        theme.setLooping(true);
        theme.setStemVolume(1, 0.25f, 0.5);
        theme.setPan(-0.5f, 0.2);
        battle.setSpeed(1.25f);
        battle.setVolume(0.5f, 0);
        player.playOver(Track.of(folder.resolve("tone.lpw")), When.BEAT);
        player.play(battle, When.BAR, 0.25);
        player.queue(Track.of(folder.resolve("tiny.lpw")), When.END, 0);
        float[] samples = new float[2 * LOOPED_FRAMES];
        int count = 2 * player.read(samples, 0, LOOPED_FRAMES);
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * count).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(samples, 0, count);
        Files.write(folder.resolve("game.mixed.f32"), bytes.array());
    }

    private static void encode(Path file, int frames, Metadata metadata, IntToDoubleFunction signal)
            throws IOException {
        float[] samples = new float[2 * frames];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) signal.applyAsDouble(i / 2);
        }
        EncoderOptions options = EncoderOptions.DEFAULT.withRepeats(file.endsWith("repeats.lpw"));
        try (LapwingEncoder encoder = LapwingEncoder.open(file, StreamFormat.of(RATE, 2), metadata, options)) {
            encoder.write(samples, 0, frames);
            encoder.finish();
        }
    }

    private static void answer(Path file, String kind, DecoderOptions options, boolean looping) throws IOException {
        ByteArrayOutputStream samples = new ByteArrayOutputStream();
        String fault = "";
        try (LapwingDecoder decoder = LapwingDecoder.open(Files.readAllBytes(file), options)) {
            decoder.setLooping(looping);
            float[] frame = new float[decoder.format().channels()];
            ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * frame.length).order(ByteOrder.LITTLE_ENDIAN);
            for (int i = 0; (!looping || i < LOOPED_FRAMES) && decoder.read(frame, 0, 1) > 0; i++) {
                bytes.asFloatBuffer().put(frame);
                samples.writeBytes(bytes.array());
            }
        } catch (LapwingException e) {
            fault = e.getClass().getSimpleName() + ": " + e.getMessage();
        }
        String name = file.toString().replaceFirst("lpw$", kind);
        Files.write(Path.of(name + ".f32"), samples.toByteArray());
        Files.writeString(Path.of(name + ".txt"), fault);
    }
}
