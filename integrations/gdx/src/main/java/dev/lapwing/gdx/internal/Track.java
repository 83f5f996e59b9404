package dev.lapwing.gdx.internal;

import dev.lapwing.LapwingDecoder;
import dev.lapwing.gdx.MusicCue;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What is known of a piece of music without playing it. It holds no decoder, so idle music costs only its file. */
final class Track {
    final CodedFile file;
    final int sampleRate;
    final int channels;
    final long frames;
    /** The file's loop, or else the whole file. Null if there is no audio. */
    final @Nullable Loop loop;

    final Map<String, List<String>> tags;
    final List<MusicCue> cues;

    Track(CodedFile file) {
        this.file = file;
        try (LapwingDecoder decoder = file.open()) {
            Metadata metadata = decoder.info().metadata();
            sampleRate = decoder.format().sampleRate();
            channels = decoder.format().channels();
            frames = decoder.info().frames();
            loop = decoder.info().playbackLoop();
            tags = metadata.tags();
            cues = cuesOf(metadata);
        } catch (IOException e) {
            throw file.failure(e);
        }
    }

    long loopStart() {
        return loop == null ? 0 : loop.start();
    }

    long loopEnd() {
        return loop == null ? 0 : loop.end();
    }

    /** Returns the index of the first cue at or after a frame, or the number of cues. */
    int firstCueFrom(long frame) {
        int low = 0;
        for (int high = cues.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (cues.get(middle).getFrame() < frame) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    List<MusicCue> cuesAt(long frame) {
        int from = firstCueFrom(frame);
        int to = firstCueFrom(frame + 1);
        return from == to ? Collections.emptyList() : cues.subList(from, to);
    }

    private static List<MusicCue> cuesOf(Metadata metadata) {
        List<MusicCue> cues = new ArrayList<>();
        for (Cue cue : metadata.cues()) {
            cues.add(new MusicCue(cue.frame(), cue.length(), cue.label()));
        }
        Collections.sort(cues, (a, b) -> Long.compare(a.getFrame(), b.getFrame()));
        return Collections.unmodifiableList(cues);
    }
}
