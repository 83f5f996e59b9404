package dev.lapwing.spi.outside;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lapwing.error.DamagedStreamException;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.playback.Player;
import dev.lapwing.playback.Track;
import dev.lapwing.spi.LineOutput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.SourceDataLine;
import org.junit.jupiter.api.Test;

class LineOutputTest {
    private final ByteArrayOutputStream heard = new ByteArrayOutputStream();
    private volatile boolean unplugged;
    private volatile boolean closed;

    @Test
    void theLineGetsTheIntroTheLoopAndTheOutroAndThenTheNextTrack() throws Exception {
        Metadata marks = Metadata.builder()
                .addLoop(Loop.of(1000, 3000))
                .addCue(Cue.of(3999, "last"))
                .build();
        byte[] file = Sounds.lpw(4000, marks);
        byte[] pcm = Sounds.open(file).readAllBytes();
        Track track = Track.of(file);
        List<String> cues = new ArrayList<>();
        try (LineOutput output = LineOutput.open(line(Sounds.PCM))) {
            track.setLooping(true);
            output.player().play(track);
            output.drain(new Player.Listener() {
                @Override
                public void onLoop(Track looped) {
                    looped.setLooping(false);
                }

                @Override
                public void onCue(Track ended, Cue cue) {
                    cues.add(cue.label());
                    if (cues.size() == 1) {
                        output.player().play(track);
                    }
                }
            });
        }

        ByteArrayOutputStream expected = new ByteArrayOutputStream();
        expected.write(pcm, 0, 4 * 3000);
        do {
            expected.write(pcm, 4 * 1000, 4 * 2000);
        } while (expected.size() < heard.size() - 4 * 5000);
        expected.write(pcm, 4 * 3000, 4 * 1000);
        expected.write(pcm);
        assertThat(Arrays.mismatch(heard.toByteArray(), expected.toByteArray())).isEqualTo(-1);
        assertThat(cues).containsExactly("last", "last");
        assertThat(closed).isTrue();
    }

    @Test
    void aFaultOfTheTrackOrTheDeviceIsThrown() throws Exception {
        byte[] file = Sounds.lpw(30_000, Metadata.EMPTY);
        file[file.length / 2] ^= 1;
        try (LineOutput output = LineOutput.open(line(Sounds.PCM))) {
            output.player().play(Track.of(file));
            assertThatThrownBy(output::drain).isInstanceOf(DamagedStreamException.class);
            unplugged = true;
            output.player().play(Track.of(file));
            assertThatThrownBy(output::drain).isInstanceOf(IOException.class).hasMessageContaining("sound device");
        }
    }

    @Test
    void aLineOfAnotherKindIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LineOutput.open(line(new AudioFormat(8000, 16, 2, true, true))));
    }

    /** A line whose buffer is always full, and that plays ten times too fast. */
    private SourceDataLine line(AudioFormat format) {
        Class<?>[] types = {SourceDataLine.class};
        return (SourceDataLine) Proxy.newProxyInstance(
                getClass().getClassLoader(), types, (line, method, arguments) -> {
                    closed |= method.getName().equals("close");
                    return switch (method.getName()) {
                        case "getFormat" -> format;
                        case "isOpen" -> true;
                        case "getBufferSize" -> 2000;
                        case "available" -> 0;
                        case "write" -> write((byte[]) arguments[0], (int) arguments[1], (int) arguments[2]);
                        default -> null;
                    };
                });
    }

    private int write(byte[] bytes, int offset, int length) throws InterruptedException {
        Thread.sleep(1);
        heard.write(bytes, offset, length);
        return unplugged ? 0 : length;
    }
}
