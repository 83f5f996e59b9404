package dev.lapwing.cli.sampler;

import dev.lapwing.alignment.NoteLayout;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import dev.lapwing.sampler.Sample;

/** A recorded note that has a release, read whole. */
@SuppressWarnings("ArrayRecordComponent") // notes are never compared
record Note(String name, float[][] audio, StreamFormat format, Metadata metadata) {
    NoteLayout layout() {
        return NoteLayout.of(metadata, audio[0].length);
    }

    Sample sample() {
        return Sample.of(audio, format, metadata);
    }

    double seconds(double frames) {
        return frames / format.sampleRate();
    }
}
