package dev.lapwing.bench.font;

import dev.lapwing.bench.material.Programs;
import dev.lapwing.bench.scoreboard.Metric;
import dev.lapwing.io.AudioInput;
import dev.lapwing.vectors.signals.Levels;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Track;

/** Seconds 20 to 30 of some songs, which FluidSynth renders with the original font and with others. */
final class Songs {
    static final List<Metric> METRICS = List.of(Metric.PEAQ_BASIC, Metric.ZIMTOHRLI);

    private static final int FROM_SECONDS = 20;
    private static final int SECONDS = 10;
    private static final double PEAK = 0.7;
    private static final int CHANNELS = 16;
    private static final int ALL_SOUND_OFF = 120;

    private record Song(Path midi, double gain, Path reference) {}

    private final List<Song> songs = new ArrayList<>();
    private final Path work;

    Songs(List<Path> files, Path original, Path work) throws IOException, InvalidMidiDataException {
        this.work = work;
        for (Path file : files) {
            Path midi = cut(file, work.resolve(songs.size() + ".mid"));
            Path rendered = render(original, midi);
            try (AudioInput audio = AudioInput.open(rendered)) {
                double gain = PEAK / Levels.peak(audio.readAll());
                songs.add(new Song(midi, gain, scaled(rendered, gain, work.resolve(songs.size() + ".wav"))));
            }
        }
    }

    Map<Metric, Double> score(Path font) throws IOException {
        double[][] scores = new double[METRICS.size()][songs.size()];
        for (int i = 0; i < songs.size(); i++) {
            Song song = songs.get(i);
            Path test = scaled(render(font, song.midi), song.gain, work.resolve("test.wav"));
            for (int metric = 0; metric < scores.length; metric++) {
                scores[metric][i] = METRICS.get(metric).score(song.reference, test);
            }
        }
        Map<Metric, Double> pooled = new EnumMap<>(Metric.class);
        METRICS.forEach(metric -> pooled.put(metric, metric.pool(scores[METRICS.indexOf(metric)])));
        return pooled;
    }

    /** Drops what comes well after the excerpt, to save rendering it. */
    private static Path cut(Path file, Path target) throws IOException, InvalidMidiDataException {
        Sequence song = MidiSystem.getSequence(file.toFile());
        long last = song.getTickLength() * (FROM_SECONDS + 2 * SECONDS) * 1_000_000 / song.getMicrosecondLength();
        Sequence start = new Sequence(song.getDivisionType(), song.getResolution());
        for (Track track : song.getTracks()) {
            Track kept = start.createTrack();
            for (int i = 0; i < track.size() && track.get(i).getTick() <= last; i++) {
                kept.add(track.get(i));
            }
        }
        // FluidSynth renders for as long as a note is held.
        Track ending = start.createTrack();
        for (int channel = 0; channel < CHANNELS; channel++) {
            ending.add(
                    new MidiEvent(new ShortMessage(ShortMessage.CONTROL_CHANGE, channel, ALL_SOUND_OFF, 0), last + 1));
        }
        MidiSystem.write(start, 1, target.toFile());
        return target;
    }

    private Path render(Path font, Path midi) throws IOException {
        Path whole = work.resolve("whole.wav");
        Path excerpt = work.resolve("excerpt.wav");
        Programs.run(
                "fluidsynth",
                "-niq",
                "-r48000",
                "-Ofloat",
                "-Twav",
                "-o",
                "synth.default-soundfont=",
                "-o",
                "synth.dynamic-sample-loading=1",
                "-F",
                whole,
                font,
                midi);
        Programs.run("sox", whole, excerpt, "trim", FROM_SECONDS, SECONDS);
        return excerpt;
    }

    private static Path scaled(Path source, double gain, Path target) throws IOException {
        Programs.run("sox", "-D", source, "-b", 16, "-e", "signed", target, "vol", gain);
        return target;
    }
}
