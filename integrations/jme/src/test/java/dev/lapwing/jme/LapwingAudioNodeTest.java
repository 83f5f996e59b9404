package dev.lapwing.jme;

import static dev.lapwing.jme.Engine.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.jme3.asset.AssetLoadException;
import com.jme3.audio.AudioNode;
import com.jme3.audio.AudioSource.Status;
import com.jme3.audio.plugins.WAVLoader;
import com.jme3.export.binary.BinaryExporter;
import dev.lapwing.model.Loop;
import java.io.ByteArrayInputStream;
import java.util.function.IntUnaryOperator;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class LapwingAudioNodeTest extends OnEngine {
    @Test
    void playsTheIntroThenTheLoopAndTellsTheFrameThatSounds() {
        LapwingAudioNode node = music(theme.name());
        assertThat(node.getInfo().metadata().tag("title")).contains("theme.lpw");
        node.setLooping(true);
        node.play();
        assertFollows(node, theme, 10 * RATE, OnEngine::looped);
    }

    @Test
    void runsOnIntoTheOutroAndEnds() {
        AudioNode node = music(theme.name());
        node.play();
        node.setLooping(true);
        assertHeard(theme.played(LOOP_END + 100, OnEngine::looped));
        node.setLooping(false);
        assertFollows(node, theme, theme.frames() - LOOP_START - 101, frame -> LOOP_START + 100 + frame);
        engine.hear(RATE);
        assertThat(node.getStatus()).isEqualTo(Status.Stopped);
        node.play();
        assertHeard(theme.from(0, RATE));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 300, 20_000})
    void loopsTheWholeOfAFileWithoutALoopHoweverShort(int frames) throws Exception {
        Asset bed = Asset.write(folder, "bed.lpw", 2, frames);
        AudioNode node = music(bed.name());
        node.setLooping(true);
        node.play();
        assertFollows(node, bed, 2 * RATE, frame -> frame % frames);
    }

    @ParameterizedTest
    @EnumSource(names = {"ALTERNATING", "BACKWARD"})
    void followsALoopThatTurns(Loop.Direction direction) throws Exception {
        int last = 9000;
        int turn = last - 4000;
        Asset pad = Asset.write(folder, "pad.lpw", 2, 12_000, new Loop(4000, last + 1, direction, 0));
        AudioNode node = music(pad.name());
        node.setLooping(true);
        node.play();
        IntUnaryOperator turned = direction == Loop.Direction.BACKWARD
                ? past -> last - past % (turn + 1)
                : past -> 4000 + Math.abs(past % (2 * turn) - turn);
        assertFollows(node, pad, 2 * RATE, frame -> frame < last ? frame : turned.applyAsInt(frame - last));
    }

    @ParameterizedTest
    @ValueSource(floats = {0.001f, 0.5f, 2})
    void startsAtAnyOffset(float seconds) {
        int first = Math.round(seconds * RATE);
        AudioNode node = music(theme.name());
        node.setTimeOffset(seconds);
        node.setLooping(true);
        node.play();
        assertThat(node.getTimeOffset()).isEqualTo(seconds);
        assertFollows(node, theme, 3 * RATE, frame -> looped(first + frame));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void seeksAtOnceWhilePlayingOrPaused(boolean paused) {
        AudioNode node = music(theme.name());
        node.setLooping(true);
        node.play();
        engine.hear(2 * RATE);
        if (paused) {
            node.pause();
        }
        node.setTimeOffset(0.25f);
        assertThat(node.getStatus()).isEqualTo(paused ? Status.Paused : Status.Playing);
        assertThat(node.getPlaybackTime()).isEqualTo(0.25f);
        node.play();
        engine.hear(FADE_FRAMES);
        assertFollows(node, theme, 3 * RATE, frame -> looped(RATE / 4 + FADE_FRAMES + frame));
    }

    @Test
    void resumesWhereItPaused() {
        AudioNode node = music(theme.name());
        node.play();
        engine.hear(12_345);
        node.pause();
        engine.hear(RATE);
        assertThat(playbackFrame(node)).isEqualTo(12_345);
        node.play();
        engine.hear(FADE_FRAMES);
        assertFollows(node, theme, RATE, frame -> 12_345 + FADE_FRAMES + frame);
    }

    @Test
    void loopingFromTheOutroComesBackToTheLoop() {
        int first = 11 * RATE / 4;
        int outro = theme.frames() - first;
        AudioNode node = music(theme.name());
        node.setLooping(true);
        node.setTimeOffset(2.75f);
        node.play();
        assertFollows(
                node, theme, 4 * RATE, frame -> frame < outro ? first + frame : looped(LOOP_START + frame - outro));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void loopingThatIsTurnedOnWhenTheEndIsQueuedComesBackToTheLoop(boolean paused) {
        AudioNode node = music(theme.name());
        node.play();
        engine.hear(theme.frames() - 5000);
        if (paused) {
            node.pause();
        }
        node.setLooping(true);
        node.play();
        engine.hear(FADE_FRAMES);
        int outro = 5000 - FADE_FRAMES;
        assertFollows(
                node,
                theme,
                4 * RATE,
                frame -> frame < outro ? theme.frames() - outro + frame : looped(LOOP_START + frame - outro));
    }

    @Test
    void anOffsetPastTheEndEndsIt() {
        AudioNode node = music(theme.name());
        node.setTimeOffset(100);
        node.play();
        assertHeard(new short[RATE]);
        assertThat(node.getStatus()).isEqualTo(Status.Stopped);
        assertThatThrownBy(() -> node.setTimeOffset(Float.NaN)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void anEmptyFileLoopsAsSilence() throws Exception {
        AudioNode node = music(Asset.write(folder, "empty.lpw", 2, 0).name());
        node.setLooping(true);
        node.play();
        assertHeard(new short[RATE]);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCloneOrASavedNodeHasAStreamOfItsOwn(boolean saved) {
        AudioNode original = music(theme.name());
        original.setLooping(true);
        original.setVolume(0);
        original.play();
        engine.hear(RATE);
        AudioNode copy = saved ? BinaryExporter.saveAndLoad(engine.assets, original) : original.clone();
        copy.setVolume(1);
        copy.play();
        assertFollows(copy, theme, 3 * RATE, OnEngine::looped);
        assertThat(playbackFrame(original)).isEqualTo(looped(4 * RATE));
    }

    @Test
    void refusesAnotherLoadersAudio() throws Exception {
        AudioFormat format = new AudioFormat(RATE, 16, 2, true, false);
        AudioSystem.write(
                new AudioInputStream(new ByteArrayInputStream(new byte[400]), format, 100),
                AudioFileFormat.Type.WAVE,
                folder.resolve("other.wav").toFile());
        engine.assets.registerLoader(WAVLoader.class, "wav");
        assertThatThrownBy(() -> music("other.wav"))
                .isInstanceOf(AssetLoadException.class)
                .hasMessageContaining("other.wav");
    }

    /** Checks every sample, and the playback time after each of many uneven steps. */
    private void assertFollows(AudioNode node, Asset asset, int frames, IntUnaryOperator position) {
        for (int done = 0; done < frames; ) {
            int from = done;
            int count = Math.min(2311, frames - done);
            assertHeard(asset.played(count, frame -> position.applyAsInt(from + frame)));
            done += count;
            assertThat(playbackFrame(node)).as("after %d frames", done).isEqualTo(position.applyAsInt(done));
        }
    }
}
