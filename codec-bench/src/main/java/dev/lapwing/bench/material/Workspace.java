package dev.lapwing.bench.material;

import dev.lapwing.EncoderOptions;
import dev.lapwing.vectors.signals.Mix;
import dev.lapwing.vectors.signals.Music;
import dev.lapwing.vectors.signals.Signals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A run's audio, and a temporary folder with the files made from it. Each file is made when it is first needed. */
public final class Workspace {
    /** The rate of the timed audio, and the only full-band rate that Opus takes without resampling. */
    public static final int RATE = 48_000;

    private static final int EXCERPT_SECONDS = 5;
    private static final int MOST_EXCERPTS = 12;

    private final Path folder;
    private final List<Clip> clips;
    private final @Nullable Path multichannel;
    private final boolean smoke;

    private Workspace(Path folder, List<Clip> clips, @Nullable Path multichannel, boolean smoke) {
        this.folder = folder;
        this.clips = clips;
        this.multichannel = multichannel;
        this.smoke = smoke;
    }

    /** Reads the clips, or synthesises some. The temporary folder goes when the JVM ends. */
    public static Workspace create(@Nullable Path clipFolder, @Nullable Path multichannel, boolean smoke)
            throws IOException {
        List<Clip> clips = clipFolder == null ? synthesise() : readAll(clipFolder);
        Path folder = Files.createTempDirectory("lapwing-bench");
        folder.toFile().deleteOnExit();
        return new Workspace(folder, clips, multichannel, smoke);
    }

    public List<Clip> clips() {
        return clips;
    }

    public Optional<Path> multichannelFolder() {
        return Optional.ofNullable(multichannel);
    }

    public boolean isSmokeRun() {
        return smoke;
    }

    /** The frames in so many minutes; a smoke run takes a hundredth of them. */
    public long minutes(int minutes) {
        return 60L * minutes * RATE / (smoke ? 100 : 1);
    }

    /** A name in the temporary folder. */
    public Path file(String name) {
        Path file = folder.resolve(name);
        file.toFile().deleteOnExit();
        return file;
    }

    /** The timed audio: the middle five seconds of up to twelve clips that are stereo at 48 kHz. */
    public Clip programme() throws IOException {
        return clips.stream()
                .filter(clip ->
                        clip.format().sampleRate() == RATE && clip.format().channels() == 2)
                .limit(smoke ? 1 : MOST_EXCERPTS)
                .map(clip -> clip.middle(Math.min(clip.frames(), EXCERPT_SECONDS * RATE)))
                .reduce(Mix::joined)
                .map(channels -> new Clip(RATE, 0x3, channels))
                .orElseThrow(() -> new IOException("none of the clips is stereo at 48 kHz"));
    }

    public Path programmeWav() throws IOException {
        return made("programme.wav", file -> {
            Clip programme = programme();
            programme.writeWav(file, programme.frames());
        });
    }

    public Path programmeLapwing() throws IOException {
        return made("programme.lpw", file -> encode(file, programme().frames(), EncoderOptions.DEFAULT));
    }

    /** Lapwing's rate on the programme at the default quality, which the peers are asked to match. */
    public int kilobitsPerSecond() throws IOException {
        return (int)
                Math.round(Files.size(programmeLapwing()) * 8e-3 / programme().seconds());
    }

    public Path programmeVorbis() throws IOException {
        return made(
                "programme.ogg",
                file -> Programs.run("oggenc", "-Q", "-b", kilobitsPerSecond(), "-o", file, programmeWav()));
    }

    public Path programmeMp3() throws IOException {
        String rate = kilobitsPerSecond() + "k";
        return made(
                "programme.mp3",
                file -> Programs.run("ffmpeg", "-v", "error", "-i", programmeWav(), "-abr", 1, "-b:a", rate, file));
    }

    public Path fiveMinutesWav() throws IOException {
        return made("five-minutes.wav", file -> programme().writeWav(file, minutes(5)));
    }

    /** An hour of the programme, at the effort that is quickest to make. */
    public Path hourLapwing() throws IOException {
        return made("hour.lpw", file -> encode(file, minutes(60), EncoderOptions.DEFAULT.withEffort(0)));
    }

    private void encode(Path file, long frames, EncoderOptions options) throws IOException {
        Clip programme = programme();
        // The common pool has a thread fewer than there are cores.
        ForkJoinPool pool = new ForkJoinPool();
        try {
            Streams.encode(
                    programme.pcm(),
                    programme.format(),
                    frames,
                    options.withExecutor(pool),
                    Files.newOutputStream(file));
        } finally {
            pool.shutdown();
        }
    }

    private Path made(String name, Maker maker) throws IOException {
        Path file = file(name);
        if (!Files.exists(file)) {
            try {
                maker.make(file);
            } catch (IOException e) {
                Files.deleteIfExists(file);
                throw e;
            }
        }
        return file;
    }

    private static List<Clip> readAll(Path folder) throws IOException {
        List<Clip> clips = new ArrayList<>();
        for (Path file : Clip.list(folder)) {
            clips.add(Clip.read(file));
        }
        return clips;
    }

    private static List<Clip> synthesise() {
        Signals length = Signals.lasting(EXCERPT_SECONDS, RATE);
        return IntStream.range(0, MOST_EXCERPTS)
                .mapToObj(seed -> new Clip(RATE, 0x3, Music.varied(length, seed)))
                .toList();
    }

    private interface Maker {
        void make(Path file) throws IOException;
    }
}
