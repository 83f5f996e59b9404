package dev.lapwing.spi.outside;

import static javax.sound.midi.ShortMessage.CONTROL_CHANGE;
import static javax.sound.midi.ShortMessage.NOTE_ON;
import static javax.sound.midi.ShortMessage.PROGRAM_CHANGE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;

import dev.lapwing.EncoderOptions;
import dev.lapwing.LapwingEncoder;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.Pitch;
import dev.lapwing.model.StreamFormat;
import dev.lapwing.spi.LapwingSound;
import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javax.sound.midi.Instrument;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Soundbank;
import javax.sound.midi.Synthesizer;
import javax.sound.midi.Track;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class SoundbankTest {
    private static final int RATE = 44_100;
    private static final int FRAMES = 30_000;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"16-bit", "24-bit"})
    void aFontSoundsAsItsDecodedSf2FromAnySource(String name) throws Exception {
        Sequence song = song(NOTE_ON, 0, 60, PROGRAM_CHANGE, 1, 1, NOTE_ON, 1, 64, NOTE_ON, 9, 40, NOTE_ON, 0, 80);
        short[] expected = render(MidiSystem.getSoundbank(stream(name + ".sf2")), song);
        assertThat(crossings(expected)).isPositive();
        for (Soundbank bank : fromEverySource(Files.write(folder.resolve("font"), bytes(name + ".lpsf")))) {
            assertThat(bank.getName()).isEqualTo("Synthetic");
            assertThat(Arrays.mismatch(render(bank, song), expected)).isNegative();
        }
    }

    @Test
    void aSongLoadsOnlyWhatItPlays() throws Exception {
        playsOnly(song(PROGRAM_CHANGE, 0, 1, PROGRAM_CHANGE, 9, 8, NOTE_ON, 0, 60), "Pad");
        playsOnly(song(PROGRAM_CHANGE, 9, 8, NOTE_ON, 9, 40), "Kit");
        playsOnly(song(PROGRAM_CHANGE, 3, 99, NOTE_ON, 3, 60), "Tone");
        playsOnly(song(NOTE_ON, 0, 60, PROGRAM_CHANGE, 0, 1), "Tone", "Pad");
        playsOnly(song(CONTROL_CHANGE, 2, 8, PROGRAM_CHANGE, 2, 1, NOTE_ON, 2, 60), "Pad", "Tone too");
        playsOnly(song(CONTROL_CHANGE, 2, 0x78, NOTE_ON, 2, 60), "Kit");
        playsOnly(song(CONTROL_CHANGE, 9, 0x79, NOTE_ON, 9, 60), "Tone");
        assertThat(LapwingSound.soundbank(stream("16-bit.lpsf"), song()).getInstruments())
                .isEmpty();
    }

    @Test
    void damageIsAnIOExceptionAndAnInterruptIsKept() throws Exception {
        byte[] font = bytes("16-bit.lpsf");
        Thread.currentThread().interrupt();
        assertThat(MidiSystem.getSoundbank(new ByteArrayInputStream(font)).getInstruments())
                .hasSize(4);
        assertThat(Thread.interrupted()).isTrue();
        font[font.length - 100] ^= 1;
        assertThatIOException()
                .isThrownBy(() -> MidiSystem.getSoundbank(new ByteArrayInputStream(font)))
                .withMessageContaining("damaged");
    }

    @Test
    void aStreamWithoutMarksOpensWhereverTheJdkAllows() throws Exception {
        // On the module path the JDK's own reader comes first, and needs to reset the stream.
        List<String> names = LapwingSound.class.getModule().isNamed() ? List.of("sf2") : List.of("sf2", "lpsf");
        for (String name : names) {
            Path file = Files.write(folder.resolve(name), bytes("16-bit." + name));
            try (InputStream in = new FileInputStream(file.toFile())) {
                assertThat(MidiSystem.getSoundbank(in).getInstruments()).hasSize(4);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"1, FORWARD", "2, FORWARD", "2, ALTERNATING", "1, BACKWARD", "6, FORWARD"})
    void aSingleSampleKeepsItsLoopAndRootNote(int channels, Loop.Direction direction) throws Exception {
        Metadata markers = Metadata.builder()
                .addLoop(new Loop(1000, direction == Loop.Direction.ALTERNATING ? 3001 : 3000, direction, 0))
                .pitch(new Pitch(69, 1 << 31))
                .build();
        float[] tone = new float[4000 * channels];
        for (int i = 0; i < tone.length; i++) {
            tone[i] = (float) (0.3 * Math.cos(2 * Math.PI * (i / channels) / 100));
        }
        Path file = folder.resolve("note.lpw");
        try (var encoder =
                LapwingEncoder.open(file, StreamFormat.of(RATE, channels), markers, EncoderOptions.DEFAULT)) {
            encoder.write(tone, 0, 4000);
        }
        double hertz = 441 * Math.pow(2, (81 - 69.5) / 12);
        for (Soundbank bank : fromEverySource(file)) {
            short[] played = render(bank, song(NOTE_ON, 0, 81));
            assertThat((double) crossings(Arrays.copyOfRange(played, FRAMES, 2 * FRAMES)))
                    .isCloseTo(hertz * FRAMES / 2 / RATE, within(1.5));
        }
    }

    private static void playsOnly(Sequence song, String... names) throws Exception {
        Soundbank part = LapwingSound.soundbank(stream("16-bit.lpsf"), song);
        assertThat(part.getInstruments()).extracting(Instrument::getName).containsExactlyInAnyOrder(names);
        short[] expected = render(MidiSystem.getSoundbank(stream("16-bit.lpsf")), song);
        assertThat(crossings(expected)).isPositive();
        assertThat(Arrays.mismatch(render(part, song), expected)).isNegative();
    }

    private static List<Soundbank> fromEverySource(Path file) throws Exception {
        return List.of(
                MidiSystem.getSoundbank(file.toFile()),
                MidiSystem.getSoundbank(file.toUri().toURL()),
                MidiSystem.getSoundbank(new ByteArrayInputStream(Files.readAllBytes(file))));
    }

    /** Takes a command, a channel and a value for each event. The only controller is the bank. */
    private static Sequence song(int... events) throws InvalidMidiDataException {
        Sequence song = new Sequence(Sequence.PPQ, 100);
        Track track = song.createTrack();
        for (int i = 0; i < events.length; i += 3) {
            boolean isBank = events[i] == CONTROL_CHANGE;
            int value = events[i + 2];
            track.add(new MidiEvent(
                    new ShortMessage(events[i], events[i + 1], isBank ? 0 : value, isBank ? value : 100), i));
        }
        return song;
    }

    private static short[] render(Soundbank bank, Sequence song) throws Exception {
        try (Synthesizer synthesizer = MidiSystem.getSynthesizer()) {
            // Rendering to a stream is not public API; the build exports it to this test.
            AudioInputStream rendered = (AudioInputStream) synthesizer
                    .getClass()
                    .getMethod("openStream", AudioFormat.class, Map.class)
                    .invoke(
                            synthesizer,
                            new AudioFormat(RATE, 16, 2, true, false),
                            Map.of("load default soundbank", false, "reverb", false));
            assertThat(synthesizer.loadAllInstruments(bank)).isTrue();
            Track track = song.getTracks()[0];
            for (int i = 0; i < track.size() - 1; i++) {
                synthesizer
                        .getReceiver()
                        .send(track.get(i).getMessage(), 5000 * track.get(i).getTick());
            }
            short[] played = new short[2 * FRAMES];
            ByteBuffer.wrap(rendered.readNBytes(4 * FRAMES))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asShortBuffer()
                    .get(played);
            return played;
        }
    }

    /** Counts the left channel's rises through zero. */
    private static int crossings(short[] stereo) {
        int count = 0;
        for (int i = 2; i < stereo.length; i += 2) {
            count += stereo[i - 2] < 0 && stereo[i] >= 0 ? 1 : 0;
        }
        return count;
    }

    private static InputStream stream(String name) throws IOException {
        return new ByteArrayInputStream(bytes(name));
    }

    private static byte[] bytes(String name) throws IOException {
        try (InputStream in = SoundbankTest.class.getResourceAsStream("/" + name)) {
            return in.readAllBytes();
        }
    }
}
