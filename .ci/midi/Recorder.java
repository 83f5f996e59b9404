package recorder;

import com.sun.media.sound.SoftSynthesizer;
import java.io.InputStream;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import javax.sound.midi.MidiDevice;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.Receiver;
import javax.sound.midi.Sequence;
import javax.sound.midi.Sequencer;
import javax.sound.midi.Synthesizer;
import javax.sound.midi.Track;
import javax.sound.midi.Transmitter;
import javax.sound.midi.spi.MidiDeviceProvider;

/**
 * Offers the JDK's synthesizer with a file in place of the sound card, and a sequencer without a clock, so that two runs
 * can be compared. The JDK's own sequencer races its thread as it starts: it may send the first messages twice, or none.
 */
public final class Recorder extends MidiDeviceProvider {
    private static final MidiDevice.Info SYNTHESIZER = new MidiDevice.Info("Synthesizer", "", "", "") {};
    private static final MidiDevice.Info SEQUENCER = new MidiDevice.Info("Sequencer", "", "", "") {};

    /** Five seconds. */
    private static final int BYTES = 4 * 5 * 44_100;

    private InputStream audio;
    private Receiver receiver;
    private Sequence song;

    @Override
    public MidiDevice.Info[] getDeviceInfo() {
        return new MidiDevice.Info[] {SYNTHESIZER, SEQUENCER};
    }

    @Override
    public MidiDevice getDevice(MidiDevice.Info info) {
        return info == SYNTHESIZER ? synthesizer() : sequencer();
    }

    private MidiDevice synthesizer() {
        SoftSynthesizer synthesizer = new SoftSynthesizer();
        InvocationHandler handler = (self, method, arguments) -> {
            switch (method.getName()) {
                case "open" -> audio = synthesizer.openStream(null, Map.of("load default soundbank", false));
                case "close" -> Files.write(Path.of(System.getProperty("recording")), audio.readNBytes(BYTES));
                default -> {
                    return method.invoke(synthesizer, arguments);
                }
            }
            return null;
        };
        return device(handler, Synthesizer.class);
    }

    private MidiDevice sequencer() {
        InvocationHandler handler = (self, method, arguments) -> {
            switch (method.getName()) {
                case "setReceiver" -> receiver = (Receiver) arguments[0];
                case "setSequence" -> song = (Sequence) arguments[0];
                case "start" -> sendSong();
                case "open", "close" -> {}
                case "getTransmitter" -> {
                    return self;
                }
                case "isRunning" -> {
                    return false;
                }
                default -> throw new UnsupportedOperationException(method.getName());
            }
            return null;
        };
        return device(handler, Sequencer.class, Transmitter.class);
    }

    /** Sends every message at once, with the time at which it is to sound. The song has one tempo. */
    private void sendSong() {
        for (Track track : song.getTracks()) {
            for (int i = 0; i < track.size(); i++) {
                MidiEvent event = track.get(i);
                receiver.send(event.getMessage(), event.getTick() * song.getMicrosecondLength() / song.getTickLength());
            }
        }
    }

    private static MidiDevice device(InvocationHandler handler, Class<?>... types) {
        return (MidiDevice) Proxy.newProxyInstance(Recorder.class.getClassLoader(), types, handler);
    }
}
