package dev.lapwing;

import static dev.lapwing.Clip.FAST;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.lapwing.error.DamagedStreamException;
import dev.lapwing.error.LimitExceededException;
import dev.lapwing.model.Bytes;
import dev.lapwing.model.Chunk;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Limits;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.Picture;
import dev.lapwing.model.Pitch;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MetadataTest {
    private static final Clip CLIP = Clip.of(20 * Clip.PACKET);
    private static final Metadata TITLE =
            Metadata.builder().addTag("title", "x").build();
    private static final Metadata EVERYTHING = Metadata.builder()
            .addTag("TITLE", "Kiebitz über 東京 \uD83D\uDC26")
            .addTag("artist", "b")
            .addTag("Artist", "a")
            .addTag("comment", "")
            .addPicture(new Picture(Picture.FRONT_COVER, "image/png", "front", Bytes.of(new byte[100_000])))
            .addLoop(new Loop(1L << 33, 1L << 34, Loop.Direction.ALTERNATING, 3))
            .addLoop(new Loop(1L << 32, 1L << 34, Loop.Direction.BACKWARD, 0))
            .addCue(new Cue(1L << 35, 7, "release"))
            .pitch(new Pitch(127, -1))
            .addSourceChunk(new Chunk("bext", Bytes.of(new byte[] {1, 2, 3})))
            .addUnknownChunk(new Chunk("game", Bytes.of(new byte[0])))
            .build();

    @TempDir
    Path folder;

    @Test
    void everythingComesBackFromBeforeOrAfterTheAudio() throws IOException {
        assertThat(EVERYTHING.tags().get("artist")).containsExactly("b", "a");
        assertThat(Clip.open(CLIP.encode(FAST, EVERYTHING, Metadata.EMPTY))
                        .info()
                        .metadata())
                .isEqualTo(EVERYTHING);

        byte[] stream = CLIP.encode(FAST, TITLE, EVERYTHING);
        Metadata both = TITLE.toBuilder().addAll(EVERYTHING).build();
        for (boolean seekable : new boolean[] {true, false}) {
            LapwingDecoder decoder = Clip.open(stream, seekable, DecoderOptions.DEFAULT);
            assertThat(decoder.info().metadata()).isEqualTo(seekable ? both : TITLE);
            Clip.readAll(decoder);
            assertThat(decoder.info().metadata()).isEqualTo(both);
            assertThat(decoder.info().bitRate()).isLessThan(8 * (stream.length - 100_000) / 5);
        }
    }

    @Test
    void retaggingKeepsThePacketsAndTheIndex() throws IOException {
        byte[] old = CLIP.encode(FAST, TITLE, TITLE);
        Path file = Files.write(folder.resolve("a.lpw"), old);
        Metadata changed =
                EVERYTHING.toBuilder().releaseMap(Bytes.of(new byte[9])).build();

        Lapwing.retag(file, changed);
        assertThat(Lapwing.info(file).metadata()).isEqualTo(changed);
        assertThat(Lapwing.verify(file).isIntact()).isTrue();

        Lapwing.retag(file, Metadata.EMPTY);
        assertThat(file).hasBinaryContent(CLIP.encode());
        assertThat(folder.toFile().list()).containsExactly("a.lpw");
    }

    @Test
    void anEmptyStreamCanBeRetagged() throws IOException {
        Path file = Files.write(folder.resolve("a.lpw"), Clip.of(0).encode(FAST, EVERYTHING, TITLE));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Lapwing.retag(file, out, TITLE);
        assertThat(out.toByteArray()).isEqualTo(Clip.of(0).encode(FAST.withLength(0), TITLE, Metadata.EMPTY));
    }

    @Test
    void retaggingFollowsLinksAndKeepsPermissions() throws IOException {
        assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
        Path file = Files.write(folder.resolve("a.lpw"), Clip.of(10).encode());
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(folder.resolve("link.lpw"), file);

        Lapwing.retag(link, TITLE);

        assertThat(link).isSymbolicLink();
        assertThat(Lapwing.info(file).metadata()).isEqualTo(TITLE);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-r-----");
    }

    @Test
    void aRefusedRetagLeavesTheFileAsItWas() throws IOException {
        byte[] sound = CLIP.encode();
        Path file = Files.write(folder.resolve("a.lpw"), sound);
        Picture huge = new Picture(0, "image/png", "", Bytes.of(new byte[Limits.MAX_CHUNK_BYTES]));
        assertThatThrownBy(() ->
                        Lapwing.retag(file, Metadata.builder().addPicture(huge).build()))
                .isInstanceOf(LimitExceededException.class);
        Chunk reserved = new Chunk("TAGS", Bytes.of(new byte[0]));
        assertThatThrownBy(() -> Lapwing.retag(
                        file,
                        Metadata.builder().unknownChunks(List.of(reserved)).build()))
                .isInstanceOf(IllegalArgumentException.class);
        assertThat(file).hasBinaryContent(sound);

        byte[] cut = Arrays.copyOf(sound, sound.length - 1);
        Files.write(file, cut);
        assertThatThrownBy(() -> Lapwing.retag(file, TITLE)).isInstanceOf(DamagedStreamException.class);
        assertThat(file).hasBinaryContent(cut);
        assertThat(folder.toFile().list()).containsExactly("a.lpw");
    }
}
