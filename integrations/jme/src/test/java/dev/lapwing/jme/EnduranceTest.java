package dev.lapwing.jme;

import static dev.lapwing.jme.Engine.RATE;
import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.audio.AudioData;
import com.jme3.audio.AudioData.DataType;
import com.jme3.audio.AudioNode;
import dev.lapwing.model.Loop;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class EnduranceTest extends OnEngine {
    @Test
    void afterThirtyMinutesOfLoopingTheTimeAndTheSamplesAreExact() throws Exception {
        // The decoder keeps so short a loop in memory, which makes the test quick.
        Asset drone = Asset.write(folder, "drone.lpw", 2, 5000, Loop.of(1000, 3003));
        AudioNode node = music(drone.name());
        node.setLooping(true);
        node.play();
        int frames = 30 * 60 * RATE;
        engine.pass(frames);
        assertThat(playbackFrame(node)).isEqualTo(1000 + (frames - 1000) % 2003);
        assertHeard(drone.played(RATE, frame -> 1000 + (frames + frame - 1000) % 2003));
    }

    @Test
    void aThousandLoadsAndDisposalsLeaveNothing() throws Exception {
        Asset click = Asset.write(folder, "click.lpw", 2, 500);
        Set<Thread> threads = Thread.getAllStackTraces().keySet();
        long buffers = engine.buffers();
        List<WeakReference<AudioData>> loaded = new ArrayList<>();
        for (int i = 0; i < 1000; i++) {
            loaded.add(
                    playAndDispose(i % 3 == 2 ? music(click.name()) : plain(click.name(), DataType.values()[i % 3])));
        }
        assertThat(threads).containsAll(Thread.getAllStackTraces().keySet());
        assertThat(engine.buffers()).isEqualTo(buffers);
        System.gc();
        assertThat(loaded).allMatch(data -> data.get() == null);
        music(theme.name()).play();
        assertThat(engine.buffers()).isGreaterThan(buffers);
        assertHeard(theme.from(0, RATE));
    }

    private WeakReference<AudioData> playAndDispose(AudioNode node) {
        node.play();
        // There are 64 sources, so this fails soon if one is not given back.
        assertThat(node.getChannel()).isNotNegative();
        engine.hear(100);
        node.stop();
        engine.hear(FADE_FRAMES);
        if (node.getType() == DataType.Stream) {
            engine.renderer.deleteAudioData(node.getAudioData());
        } else {
            node.getAudioData().dispose();
            engine.hear(1);
        }
        engine.assets.clearCache();
        return new WeakReference<>(node.getAudioData());
    }
}
