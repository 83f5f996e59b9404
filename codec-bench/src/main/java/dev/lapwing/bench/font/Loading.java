package dev.lapwing.bench.font;

import com.sun.management.OperatingSystemMXBean;
import dev.lapwing.error.LimitExceededException;
import dev.lapwing.spi.LapwingSound;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.MidiUnavailableException;
import javax.sound.midi.Sequence;
import javax.sound.midi.Soundbank;
import javax.sound.midi.Synthesizer;
import javax.sound.sampled.AudioFormat;

/** Loads a font in a new JVM, and prints what that took. */
public final class Loading {
    static final int LOADS = 5;

    private Loading() {}

    /**
     * Given a font, loads it several times, and prints for each the seconds that passed and those of CPU in all threads.
     * Given songs too, loads the instruments of each in turn into the synthesizer, and prints how many of the songs did
     * not fit the heap.
     */
    public static void main(String[] args) throws IOException, InvalidMidiDataException, MidiUnavailableException {
        File font = new File(args[0]);
        if (args.length == 1) {
            List<String> seconds = new ArrayList<>();
            for (int i = 0; i < LOADS; i++) {
                seconds.add(secondsToLoad(font));
            }
            System.out.println(String.join(" ", seconds));
            return;
        }
        int failed = 0;
        for (int i = 1; i < args.length; i++) {
            failed += fits(font, MidiSystem.getSequence(new File(args[i]))) ? 0 : 1;
        }
        System.out.println(failed);
    }

    private static String secondsToLoad(File font) throws IOException, InvalidMidiDataException {
        OperatingSystemMXBean system = (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
        long cpu = system.getProcessCpuTime();
        long start = System.nanoTime();
        MidiSystem.getSoundbank(font);
        return (System.nanoTime() - start) * 1e-9 + " " + (system.getProcessCpuTime() - cpu) * 1e-9;
    }

    private static boolean fits(File font, Sequence song)
            throws IOException, InvalidMidiDataException, MidiUnavailableException {
        try (InputStream in = new FileInputStream(font);
                Synthesizer synthesizer = MidiSystem.getSynthesizer()) {
            Soundbank bank = LapwingSound.soundbank(in, song);
            // This opens the synthesizer without a sound card.
            synthesizer
                    .getClass()
                    .getMethod("openStream", AudioFormat.class, Map.class)
                    .invoke(synthesizer, null, Map.of("load default soundbank", false));
            return synthesizer.loadAllInstruments(bank);
        } catch (LimitExceededException | OutOfMemoryError | ReflectiveOperationException e) {
            return false;
        }
    }
}
