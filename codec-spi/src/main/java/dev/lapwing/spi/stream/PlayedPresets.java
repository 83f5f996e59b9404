package dev.lapwing.spi.stream;

import dev.lapwing.font.Tables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.MidiMessage;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Track;

/** Finds the presets that the JDK's synthesizer may choose for the notes of a song. */
final class PlayedPresets {
    private static final int CHANNELS = 16;
    private static final int DRUM_CHANNEL = 9;
    private static final int BANK_SELECT = 0;

    /** General MIDI 2 gives any channel drums with the first of these banks, and takes them away with the second. */
    private static final int DRUM_BANK = 0x78;

    private static final int MELODIC_BANK = 0x79;

    private record Choice(int bank, int program) {}

    private final Set<Choice> inFont = new HashSet<>();
    private final Set<Choice> chosen = new HashSet<>();
    private final int[] banks = new int[CHANNELS];
    private final int[] programs = new int[CHANNELS];

    private PlayedPresets() {}

    static BitSet of(Tables font, Sequence... songs) {
        PlayedPresets played = new PlayedPresets();
        int count = font.presets().count();
        for (int preset = 0; preset < count; preset++) {
            played.inFont.add(new Choice(font.bank(preset), font.program(preset)));
        }
        for (Sequence song : songs) {
            played.follow(song);
        }
        BitSet presets = new BitSet();
        for (int preset = 0; preset < count; preset++) {
            presets.set(preset, played.chosen.contains(new Choice(font.bank(preset), font.program(preset))));
        }
        return presets;
    }

    private void follow(Sequence song) {
        List<MidiEvent> events = new ArrayList<>();
        for (Track track : song.getTracks()) {
            for (int i = 0; i < track.size(); i++) {
                events.add(track.get(i));
            }
        }
        events.sort(Comparator.comparingLong(MidiEvent::getTick));
        reset();
        // A song that repeats starts its second pass as it ended its first.
        for (int pass = 0; pass < 2; pass++) {
            events.forEach(event -> follow(event.getMessage()));
        }
    }

    private void follow(MidiMessage message) {
        if (message instanceof ShortMessage voice) {
            int channel = voice.getChannel();
            if (voice.getCommand() == ShortMessage.PROGRAM_CHANGE) {
                programs[channel] = voice.getData1();
            } else if (voice.getCommand() == ShortMessage.CONTROL_CHANGE && voice.getData1() == BANK_SELECT) {
                banks[channel] = voice.getData2();
            } else if (voice.getCommand() == ShortMessage.NOTE_ON && voice.getData2() > 0) {
                choose(channel);
            }
        } else if (isGeneralMidiReset(message.getMessage())) {
            reset();
        }
    }

    /** The synthesizer falls back on the basic bank, and then on that bank's first program. */
    private void choose(int channel) {
        int bank = banks[channel];
        boolean drums = bank == DRUM_BANK || (channel == DRUM_CHANNEL && bank != MELODIC_BANK);
        Choice basic = new Choice(drums ? Tables.DRUMS : 0, programs[channel]);
        chosen.add(inFont.contains(basic) ? basic : new Choice(basic.bank, 0));
        if (bank == DRUM_BANK || !drums) {
            chosen.add(new Choice(bank, basic.program));
        }
        if (bank == MELODIC_BANK) {
            // The JDK tries bank 1 before the basic one.
            chosen.add(new Choice(1, basic.program));
        }
    }

    private void reset() {
        Arrays.fill(banks, 0);
        Arrays.fill(programs, 0);
    }

    /** Whether this is the universal message that switches General MIDI, sent to all devices or to the first. */
    private static boolean isGeneralMidiReset(byte[] bytes) {
        return bytes.length > 4
                && bytes[0] == (byte) 0xF0
                && bytes[1] == 0x7E
                && (bytes[2] == 0x7F || bytes[2] == 0)
                && bytes[3] == 0x09;
    }
}
