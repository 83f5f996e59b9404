package dev.lapwing.jme;

import static dev.lapwing.jme.Engine.RATE;
import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.audio.AudioData.DataType;
import com.jme3.audio.AudioNode;
import dev.lapwing.model.Loop;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test an engine of its own, and a theme with an intro, a loop and an outro. */
abstract class OnEngine {
    static final int LOOP_START = 30_011;
    static final int LOOP_END = 130_003;

    /** OpenAL Soft fades a source out over so many frames when it stops, and in when it resumes or starts within a buffer. */
    static final int FADE_FRAMES = 64;

    @TempDir
    static Path folder;

    static Asset theme;

    Engine engine;

    @BeforeAll
    static void writeTheme() throws Exception {
        theme = Asset.write(folder, "theme.lpw", 2, 3 * RATE + 7, Loop.of(LOOP_START, LOOP_END));
    }

    @BeforeEach
    void start() throws Exception {
        engine = new Engine(folder);
    }

    @AfterEach
    void end() {
        engine.close();
    }

    AudioNode plain(String name, DataType type) {
        return ambient(new AudioNode(engine.assets, name, type));
    }

    LapwingAudioNode music(String name) {
        return ambient(new LapwingAudioNode(engine.assets, name));
    }

    void assertHeard(short[] expected) {
        assertThat(Arrays.mismatch(engine.hear(expected.length / 2), expected))
                .as("the first sample that differs")
                .isEqualTo(-1);
    }

    /** Returns the position in the theme after so many frames of looping from its start. */
    static int looped(int frames) {
        return frames < LOOP_END ? frames : LOOP_START + (frames - LOOP_START) % (LOOP_END - LOOP_START);
    }

    static long playbackFrame(AudioNode node) {
        return Math.round((double) node.getPlaybackTime() * RATE);
    }

    private static <T extends AudioNode> T ambient(T node) {
        node.setPositional(false);
        return node;
    }
}
