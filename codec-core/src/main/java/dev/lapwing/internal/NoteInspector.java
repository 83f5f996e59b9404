package dev.lapwing.internal;

import dev.lapwing.alignment.CorrelationPeak;
import dev.lapwing.alignment.NoteLayout;
import dev.lapwing.alignment.ReleaseAnalysis;
import dev.lapwing.alignment.ReleaseMap;
import dev.lapwing.model.Metadata;
import java.util.ArrayList;
import java.util.List;

/** Shows a report how the sampler divides a recorded note, in frames, and where it finds that the release fits. */
public final class NoteInspector {
    /** A place in the sustain at which the release fits, and how well: at most 1. */
    public record Point(double frame, double fit) {}

    /** The sustain's period, how well the release fits at each of its frames, and the best point of each period. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Alignment(double periodFrames, boolean isPitched, float[] correlation, List<Point> points) {}

    private final float[][] audio;
    private final Metadata metadata;
    private final NoteLayout layout;

    public NoteInspector(float[][] audio, Metadata metadata) {
        this.audio = audio;
        this.metadata = metadata;
        this.layout = NoteLayout.of(metadata, audio[0].length);
    }

    public boolean hasLoop() {
        return layout.hasLoop();
    }

    public int loopStart() {
        return layout.loopStart();
    }

    public int loopEnd() {
        return layout.loopEnd();
    }

    public int sustainEnd() {
        return layout.sustainEnd();
    }

    public boolean hasRelease() {
        return layout.hasRelease();
    }

    public int release() {
        return layout.release();
    }

    /** Whether the metadata holds a release map that was made for these markers. */
    public boolean hasStoredMap() {
        return metadata.releaseMap()
                .flatMap(bytes -> ReleaseMap.parse(bytes, layout))
                .isPresent();
    }

    /** Analyses a note that has a release. */
    public Alignment align(int sampleRate) {
        ReleaseAnalysis analysis = new ReleaseAnalysis(audio, sampleRate, layout);
        float[] correlation = analysis.correlation();
        List<Point> points = new ArrayList<>();
        for (CorrelationPeak peak : analysis.alignedPoints(correlation)) {
            points.add(new Point(peak.frame(), peak.fit()));
        }
        return new Alignment(analysis.period().frames(), analysis.period().isPitched(), correlation, points);
    }
}
