package dev.lapwing.cli.sampler;

import dev.lapwing.internal.NoteInspector;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import dev.lapwing.sampler.Sample;

/** A recorded note that has a release, read whole. */
@SuppressWarnings("ArrayRecordComponent") // notes are never compared
record Note(String name, float[][] audio, StreamFormat format, Metadata metadata) {
    NoteInspector layout() {
        return new NoteInspector(audio, metadata);
    }

    Sample sample() {
        return Sample.of(audio, format, metadata);
    }

    double seconds(double frames) {
        return frames / format.sampleRate();
    }
}
