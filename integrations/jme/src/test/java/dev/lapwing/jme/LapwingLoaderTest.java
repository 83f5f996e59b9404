package dev.lapwing.jme;

import static dev.lapwing.jme.Engine.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.jme3.asset.AssetLoadException;
import com.jme3.asset.plugins.FileLocator;
import com.jme3.audio.AudioData;
import com.jme3.audio.AudioData.DataType;
import com.jme3.audio.AudioKey;
import com.jme3.audio.AudioNode;
import com.jme3.audio.AudioSource.Status;
import com.jme3.audio.AudioStream;
import dev.lapwing.error.DamagedStreamException;
import dev.lapwing.error.LapwingException;
import dev.lapwing.error.NotLapwingException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The engine's own {@link AudioNode}, with nothing of ours but the loader. */
class LapwingLoaderTest extends OnEngine {
    @ParameterizedTest
    @EnumSource
    void playsToTheEndAndAgain(DataType type) {
        AudioNode node = plain(theme.name(), type);
        assertThat(node.getType()).isEqualTo(type);
        assertThat(node.getAudioData().getDuration()).isCloseTo((float) theme.frames() / RATE, within(1e-6f));
        for (int pass = 0; pass < 2; pass++) {
            node.play();
            assertHeard(theme.from(0, theme.frames()));
            engine.hear(RATE);
            assertThat(node.getStatus()).isEqualTo(Status.Stopped);
        }
    }

    @ParameterizedTest
    @EnumSource
    void loopsTheWholeFileWithoutAGap(DataType type) {
        AudioNode node = plain(theme.name(), type);
        node.setLooping(true);
        node.play();
        assertHeard(theme.played(7 * RATE, frame -> frame % theme.frames()));
    }

    @ParameterizedTest
    @EnumSource
    void startsAtATimeOffsetAndTellsTheTime(DataType type) {
        AudioNode node = plain(theme.name(), type);
        node.setTimeOffset(1.5f);
        node.play();
        engine.hear(FADE_FRAMES);
        assertHeard(theme.from(3 * RATE / 2 + FADE_FRAMES, RATE / 4 - FADE_FRAMES));
        assertThat(node.getPlaybackTime()).isEqualTo(1.75f);
    }

    @Test
    void aStreamWithoutTheCacheAlsoLoops() {
        AudioKey key = new AudioKey(theme.name(), true, false);
        AudioNode node = new AudioNode(engine.assets.loadAudio(key), key);
        node.setPositional(false);
        node.setLooping(true);
        node.play();
        assertHeard(theme.played(4 * RATE, frame -> frame % theme.frames()));
    }

    @ParameterizedTest
    @EnumSource
    void surroundIsMixedDown(DataType type) throws Exception {
        Asset surround = Asset.write(folder, "surround.lpw", 6, 10_000);
        plain(surround.name(), type).play();
        assertHeard(surround.from(0, surround.frames()));
    }

    @ParameterizedTest
    @EnumSource
    void monoStaysMonoAndCanBePlaced(DataType type) throws Exception {
        Asset mono = Asset.write(folder, "mono.lpw", 1, 10_000);
        AudioNode node = new AudioNode(engine.assets, mono.name(), type);
        node.setLocalTranslation(-1, 0, 0);
        node.play();
        short[] heard = engine.hear(mono.frames());
        int louder = Math.abs(heard[0]) > Math.abs(heard[1]) ? 0 : 1;
        assertThat(Math.abs(heard[louder])).isGreaterThan(2 * Math.abs(heard[1 - louder]));
        double gain = (double) heard[louder] / mono.stereo()[0];
        for (int i = louder; i < heard.length; i += 2) {
            assertThat((double) heard[i]).isCloseTo(gain * mono.stereo()[i], within(2.0));
        }
    }

    @ParameterizedTest
    @EnumSource
    void anEmptyFileIsSilence(DataType type) throws Exception {
        AudioNode node = plain(Asset.write(folder, "empty.lpw", 2, 0).name(), type);
        node.play();
        assertHeard(new short[RATE]);
        assertThat(node.getStatus()).isEqualTo(Status.Stopped);
        node.setLooping(true);
        node.play();
        assertHeard(new short[RATE]);
    }

    @ParameterizedTest
    @EnumSource
    void aForeignOrCutFileIsRefusedByNameAndCause(DataType type) throws Exception {
        Files.writeString(folder.resolve("foreign.lpw"), "RIFF and so on");
        assertThatThrownBy(() -> plain("foreign.lpw", type))
                .isInstanceOf(AssetLoadException.class)
                .hasMessageContaining("foreign.lpw")
                .hasCauseInstanceOf(NotLapwingException.class);
        byte[] whole = Files.readAllBytes(folder.resolve(theme.name()));
        Files.write(folder.resolve("cut.lpw"), Arrays.copyOf(whole, whole.length / 2));
        assertThatThrownBy(() -> plain("cut.lpw", type))
                .hasMessageContaining("cut.lpw")
                .hasCauseInstanceOf(DamagedStreamException.class);
    }

    @Test
    void damageRefusesABufferAndIsSilenceAndOneWarningInAStream() throws Exception {
        byte[] bytes = Files.readAllBytes(folder.resolve(theme.name()));
        bytes[bytes.length / 2] ^= 1;
        Path file = Files.write(folder.resolve("damaged.lpw"), bytes);
        assertThatThrownBy(() -> plain("damaged.lpw", DataType.Buffer))
                .hasMessageContaining("damaged.lpw")
                .hasCauseInstanceOf(DamagedStreamException.class);

        Asset salvaged = Asset.read(file);
        assertThat(salvaged.stereo()).hasSameSizeAs(theme.stereo()).isNotEqualTo(theme.stereo());
        List<String> warnings = new ArrayList<>();
        Logger logger = Logger.getLogger(LapwingLoader.class.getName());
        logger.setFilter(warning -> !warnings.add(warning.getMessage()));
        try {
            AudioNode node = plain("damaged.lpw", DataType.Stream);
            node.setLooping(true);
            node.play();
            assertHeard(salvaged.played(6 * RATE, frame -> frame % salvaged.frames()));
        } finally {
            logger.setFilter(null);
        }
        assertThat(warnings).singleElement().asString().startsWith("damaged.lpw is damaged");
    }

    @Test
    void everyFrozenVectorIsRefusedForACauseOrStreamsToItsEnd() throws Exception {
        Path frozen = Path.of("../../test-vectors/frozen");
        engine.assets.registerLocator(frozen.toString(), FileLocator.class);
        Logger logger = Logger.getLogger(LapwingLoader.class.getName());
        logger.setFilter(warning -> false);
        try (Stream<Path> files = Files.walk(frozen)) {
            assertThat(files.filter(file -> file.toString().endsWith(".lpw")))
                    .isNotEmpty()
                    .allSatisfy(file -> assertRefusedOrWhole(frozen.relativize(file)));
        } finally {
            logger.setFilter(null);
        }
    }

    private void assertRefusedOrWhole(Path vector) {
        AudioStream stream;
        try {
            stream = (AudioStream) music(vector.toString().replace('\\', '/')).getAudioData();
        } catch (AssetLoadException e) {
            assertThat(e).hasCauseInstanceOf(LapwingException.class);
            assertThat(vector.getName(0).toString()).isNotEqualTo("intact");
            return;
        }
        long bytes = 0;
        byte[] block = new byte[40_000];
        for (int count; (count = stream.readSamples(block)) > 0; ) {
            bytes += count;
        }
        long frames = Math.round((double) stream.getDuration() * stream.getSampleRate());
        assertThat(bytes).isEqualTo(Math.max(1, frames) * 2 * stream.getChannels());
    }

    @Test
    void anInterruptCostsAStreamNothing() {
        AudioData data = plain(theme.name(), DataType.Stream).getAudioData();
        byte[] bytes = new byte[4 * RATE];
        Thread.currentThread().interrupt();
        try {
            ((AudioStream) data).setTime(1);
            assertThat(((AudioStream) data).readSamples(bytes)).isEqualTo(bytes.length);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        short[] samples = new short[2 * RATE];
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer().get(samples);
        assertThat(samples).isEqualTo(theme.from(RATE, RATE));
    }
}
