package dev.lapwing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.lapwing.model.Bytes;
import dev.lapwing.model.Chunk;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Limits;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileOutputTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {0, 5, 200, 20_000})
    void aFileGetsTheBytesOfAPromisedLength(int frames) throws IOException {
        Clip clip = Clip.of(frames);
        Path file = folder.resolve("a.lpw");

        try (LapwingEncoder encoder = LapwingEncoder.open(file, clip.format(), Metadata.EMPTY, Clip.FAST)) {
            clip.writeTo(encoder);
            assertEquals(clip.encode().length, encoder.finish().bytes());
        }

        assertArrayEquals(clip.encode(), Files.readAllBytes(file));
    }

    @Test
    void theReleaseMapGivesWayToMetadataAtTheLimit() throws IOException {
        Metadata.Builder full = Metadata.builder().addLoop(Loop.of(1000, 5000)).addCue(Cue.of(6000, "release"));
        for (int i = 2; i < Limits.MAX_CHUNKS; i++) {
            full.addUnknownChunk(new Chunk("mine", Bytes.of(new byte[1])));
        }

        byte[] stream = Clip.of(20_000).encode(Clip.FAST, full.build(), Metadata.EMPTY);

        assertEquals(full.build(), Clip.open(stream).info().metadata());
    }
}
