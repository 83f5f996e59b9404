package recorder;

import com.sun.media.sound.SoftSynthesizer;
import java.io.InputStream;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import javax.sound.midi.MidiDevice;
import javax.sound.midi.MidiMessage;
import javax.sound.midi.MidiUnavailableException;
import javax.sound.midi.Receiver;
import javax.sound.midi.Synthesizer;
import javax.sound.midi.spi.MidiDeviceProvider;

/**
 * Offers the JDK's synthesizer with a file in place of the sound card. A sequencer's timing differs from run to run, so
 * the messages are played at even steps instead, and two runs can be compared.
 */
public final class Recorder extends MidiDeviceProvider {
    private static final MidiDevice.Info INFO = new MidiDevice.Info("Recorder", "", "", "") {};
    private static final int STEP_MICROSECONDS = 50_000;

    /** The song's 100 messages last this long. What the sequencer sends as it stops comes later. */
    private static final int BYTES = 4 * 5 * 44_100;

    private final SoftSynthesizer synthesizer = new SoftSynthesizer();
    private InputStream audio = InputStream.nullInputStream();

    @Override
    public MidiDevice.Info[] getDeviceInfo() {
        return new MidiDevice.Info[] {INFO};
    }

    @Override
    public MidiDevice getDevice(MidiDevice.Info info) {
        return (MidiDevice) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Synthesizer.class}, (self, method, arguments) -> {
                    switch (method.getName()) {
                        case "open" -> audio = synthesizer.openStream(null, Map.of("load default soundbank", false));
                        case "close" -> Files.write(Path.of(System.getProperty("recording")), audio.readNBytes(BYTES));
                        case "getReceiver" -> {
                            return stepping();
                        }
                        default -> {
                            return method.invoke(synthesizer, arguments);
                        }
                    }
                    return null;
                });
    }

    private Receiver stepping() throws MidiUnavailableException {
        Receiver receiver = synthesizer.getReceiver();
        return new Receiver() {
            private long time;

            @Override
            public synchronized void send(MidiMessage message, long now) {
                time += STEP_MICROSECONDS;
                receiver.send(message, time);
            }

            @Override
            public void close() {}
        };
    }
}
