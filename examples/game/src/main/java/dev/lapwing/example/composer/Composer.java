package dev.lapwing.example.composer;

import dev.lapwing.example.composer.Tape.Voice;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.playback.Tempo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes two pieces in one tempo, one with a second stem, and three effects. Loops and tags are as an audio editor would save them. */
public final class Composer {
    private static final int BPM = 150;
    private static final int EIGHTH = Tape.RATE * 30 / BPM;
    private static final int BAR = 8 * EIGHTH;

    /** A chord for each bar, as MIDI keys. The calm piece's first bar is its intro. */
    private static final int[][] CALM = {{55, 62, 67}, {60, 64, 67}, {57, 60, 64}, {53, 57, 60}, {55, 59, 62}};

    private static final int[][] CHASE = {{57, 60, 64}, {57, 60, 65}, {57, 62, 65}, {56, 59, 64}};
    private static final int[] ARPEGGIO = {0, 1, 2, 1, 2, 0, 2, 1};

    private Composer() {}

    /** Takes the folder to write to. */
    public static void main(String[] args) throws IOException {
        Path folder = Files.createDirectories(Path.of(args[0]));
        calm().write(folder.resolve("calm.wav"), marks("Morning in the meadow", CALM.length, 1));
        drums().write(folder.resolve("drums.wav"), Metadata.EMPTY);
        chase().write(folder.resolve("chase.wav"), marks("The hawk", CHASE.length, 0));
        effect(Voice.BELL, EIGHTH, 84, 96).write(folder.resolve("eaten.wav"), Metadata.EMPTY);
        effect(Voice.REED, EIGHTH, 100, 88).write(folder.resolve("hawk.wav"), Metadata.EMPTY);
        effect(Voice.BASS, 3 * EIGHTH, 60, 30).write(folder.resolve("caught.wav"), Metadata.EMPTY);
    }

    private static Tape calm() {
        Tape tape = new Tape(CALM.length * BAR, 2);
        for (int bar = 0; bar < CALM.length; bar++) {
            int[] chord = CALM[bar];
            for (int key : chord) {
                tape.note(Voice.PAD, bar * BAR, BAR, key, 0.05);
            }
            if (bar > 0) {
                tape.note(Voice.BASS, bar * BAR, BAR, chord[0] - 24, 0.12);
                for (int eighth = 0; eighth < ARPEGGIO.length; eighth++) {
                    int start = bar * BAR + eighth * EIGHTH;
                    int frames = Math.min(3, ARPEGGIO.length - eighth) * EIGHTH;
                    tape.note(Voice.BELL, start, frames, chord[ARPEGGIO[eighth]] + 12, 0.1);
                }
            }
        }
        return tape;
    }

    /** The calm piece's second stem. */
    private static Tape drums() {
        Tape tape = new Tape(CALM.length * BAR, 2);
        for (int start = 0; start < CALM.length * BAR; start += 2 * EIGHTH) {
            tape.glide(Voice.BELL, start, EIGHTH, 50, 24, 0.18);
            tape.glide(Voice.REED, start + EIGHTH, EIGHTH / 4, 102, 96, 0.03);
        }
        return tape;
    }

    private static Tape chase() {
        Tape tape = new Tape(CHASE.length * BAR, 2);
        for (int bar = 0; bar < CHASE.length; bar++) {
            int[] chord = CHASE[bar];
            for (int eighth = 0; eighth < ARPEGGIO.length; eighth++) {
                int start = bar * BAR + eighth * EIGHTH;
                tape.note(Voice.BASS, start, EIGHTH, chord[0] - 24 + 12 * (eighth % 2), 0.16);
                tape.note(Voice.REED, start, EIGHTH / 2, chord[ARPEGGIO[eighth]] + 12, 0.08);
                tape.note(Voice.REED, start + EIGHTH / 2, EIGHTH / 2, chord[2], 0.06);
                if (eighth % 2 == 0) {
                    tape.glide(Voice.BELL, start, EIGHTH, 52, 20, 0.2);
                }
            }
        }
        return tape;
    }

    private static Tape effect(Voice voice, int frames, int fromKey, int toKey) {
        Tape tape = new Tape(frames, 1);
        tape.glide(voice, 0, frames, fromKey, toKey, 0.25);
        return tape;
    }

    private static Metadata marks(String title, int bars, int introBars) {
        Metadata.Builder marks = Metadata.builder().addTag("title", title);
        new Tempo(BPM, 4, 0).addTo(marks);
        return marks.addLoop(Loop.of((long) introBars * BAR, (long) bars * BAR)).build();
    }
}
