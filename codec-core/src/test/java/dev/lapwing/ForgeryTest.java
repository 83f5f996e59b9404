package dev.lapwing;

import static dev.lapwing.Clip.PACKET;
import static dev.lapwing.Clip.SALVAGE;
import static dev.lapwing.Forge.CHUNK;
import static dev.lapwing.Forge.LAST_PACKET;
import static dev.lapwing.Forge.header;
import static dev.lapwing.Forge.join;
import static dev.lapwing.Forge.record;
import static dev.lapwing.Forge.trailer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lapwing.error.DamagedStreamException;
import dev.lapwing.error.LapwingException;
import dev.lapwing.error.LimitExceededException;
import dev.lapwing.error.NewerVersionException;
import dev.lapwing.error.NotLapwingException;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Limits;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.Pitch;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Streams that no encoder wrote, behind true checksums. */
@Timeout(120)
class ForgeryTest {
    @Test
    void theEncoderWritesWhatTheSpecificationSays() {
        Metadata tag = Metadata.builder().addTag("a", "bc").build();
        byte[] chunk = record(CHUNK, "TAGS", 1, "a", 2, "bc");
        byte[] packets = join(record(Forge.PACKET, 0), record(LAST_PACKET, 1, 5));

        assertThat(new Clip(Clip.STEREO, new float[2 * (PACKET + 5)]).encode(Clip.FAST.withMaxVersion(1), tag, tag))
                .isEqualTo(join(header(-1), chunk, packets, chunk, trailer(PACKET + 5, packets.length, chunk.length)));
    }

    @Test
    void aChunkBetweenPacketsIsSkipped() throws IOException {
        byte[] packets = join(record(Forge.PACKET, 0), record(CHUNK, "NEXT", 1), record(LAST_PACKET, 1, 5));
        LapwingDecoder decoder = Clip.open(join(header(-1), packets, trailer(PACKET + 5, packets.length, 0)));

        assertThat(Clip.readAll(decoder)).hasSize(2 * (PACKET + 5));
        assertThat(decoder.info().metadata()).isEqualTo(Metadata.EMPTY);
    }

    @Test
    void aMalformedPatchLosesItsPacket() throws IOException {
        byte[] packets = join(record(Forge.PACKET | 2, 0, 1, new byte[] {-1}), record(LAST_PACKET, 1, 5));
        byte[] stream = join(header(-1), packets, trailer(PACKET + 5, packets.length, 0));

        assertThatThrownBy(() -> Clip.readAll(Clip.open(stream))).hasMessageContaining("a packet is malformed");
        assertThat(Clip.readAll(Clip.open(stream, true, SALVAGE))).isEqualTo(new float[2 * (PACKET + 5)]);
    }

    @Test
    void errorsAreToldApart() {
        assertRefused(new byte[0], NotLapwingException.class, "not a Lapwing stream");
        assertRefused(join("RIFF", new byte[500]), NotLapwingException.class, "not a Lapwing stream");
        assertRefused(join("macL"), DamagedStreamException.class, "header");
        assertRefused(header(4, 48_000, 2, 0), NewerVersionException.class, "version 4");
        assertRefused(header(1, 48_000, 0, 0), DamagedStreamException.class, "header");
        assertRefused(header(1, 48_000, 65, 0), LimitExceededException.class, "channels is 65");
        assertRefused(header(1, 384_001, 2, 0), LimitExceededException.class, "sample rate");
        assertRefused(header(1, 999, 2, 0), LimitExceededException.class, "sample rate");
        assertRefused(header(Limits.MAX_FRAMES + 1), LimitExceededException.class, "frames");
    }

    @Test
    void eachMetadataLimitHolds() {
        assertOverLimit("tags", record(CHUNK, "TAGS", repeat(Limits.MAX_TAGS + 1, join(1, "a", 0))));
        assertOverLimit("loops", record(CHUNK, "LOOP", repeat(Limits.MAX_LOOPS + 1, join(0, 1, 0, 0))));
        assertOverLimit("cues", record(CHUNK, "CUES", repeat(Limits.MAX_CUES + 1, join(0, 0, 0))));
        assertOverLimit("chunks", repeat(Limits.MAX_CHUNKS + 1, record(CHUNK, "abcd")));
        int tooLong = Limits.MAX_TEXT_BYTES + 1;
        assertOverLimit("text", record(CHUNK, "TAGS", 1, "a", tooLong, new byte[tooLong]));
        assertOverLimit("metadata", repeat(2, record(CHUNK, "abcd", new byte[Limits.MAX_METADATA_BYTES / 2])));
    }

    @Test
    void anOversizedRecordIsOverTheLimitOnlyIfItIsGenuine() {
        byte[] stream = join(header(-1), record(Forge.PACKET, 0, new byte[Limits.MAX_PACKET_BYTES]));

        assertThatThrownBy(() -> Clip.open(stream)).isInstanceOf(LimitExceededException.class);
        assertRefused(Arrays.copyOf(stream, 100), DamagedStreamException.class, "at byte 16");
        assertRefused(Forge.flip(stream, 800), DamagedStreamException.class, "the limit is");
    }

    @Test
    void forgedLengthsBuyNoHoursOfOutput() throws IOException {
        long frames = 1_000_000L * PACKET;
        byte[] first = record(Forge.PACKET, 0);
        byte[] last = record(LAST_PACKET, 999_999, PACKET);
        for (byte[] stream : List.of(
                join(header(frames), first),
                join(header(frames), first, new byte[40]),
                join(header(-1), first, trailer(frames, first.length, 0)),
                join(header(frames), first, last, trailer(frames, first.length + last.length, 0)))) {
            assertThat(Clip.open(stream, true, SALVAGE).info().frames()).isEqualTo(PACKET);
            assertThat(Clip.readAll(Clip.open(stream, true, SALVAGE))).hasSize(2 * PACKET);
            assertThat(Clip.readAll(Clip.open(stream, false, SALVAGE))).hasSize(2 * PACKET);
        }
    }

    @Test
    void aSearchThroughFalseStartsEnds() throws IOException {
        byte[] falseStart = join(new byte[] {(byte) 0xA7, (byte) CHUNK}, 3 << 20);
        byte[] stream = join(header(-1), repeat(1 << 20, falseStart), record(LAST_PACKET, 0, 7));

        assertThat(Clip.readAll(Clip.open(stream, false, SALVAGE))).hasSize(14);
    }

    @Test
    void anyBytesBehindTrueChecksumsGiveFiniteSamplesOrOurOwnErrors() throws IOException {
        Metadata metadata = Metadata.builder()
                .addTag("a", "b")
                .addLoop(Loop.of(100, 3000))
                .addCue(Cue.of(5, "c"))
                .pitch(new Pitch(60, 0))
                .build();
        byte[] stream = Clip.of(2 * PACKET + 9).encode(Clip.FAST, metadata, metadata);
        Random random = new Random(6);
        int refused = 0;
        for (int round = 0; round < 1000; round++) {
            DecoderOptions options = SALVAGE.withSalvage(random.nextBoolean());
            try {
                LapwingDecoder decoder = Clip.open(mutate(stream, random), random.nextBoolean(), options);
                decoder.seek(random.nextInt(3) * PACKET);
                float[] samples = Clip.readAll(decoder);
                assertThat(IntStream.range(0, samples.length).allMatch(i -> Float.isFinite(samples[i])))
                        .isTrue();
            } catch (LapwingException expected) {
                refused++;
            }
        }
        assertThat(refused).isBetween(100, 900);
    }

    private static byte[] mutate(byte[] stream, Random random) {
        List<byte[]> parts = Forge.split(stream);
        int chosen = random.nextInt(parts.size());
        byte[] bytes = Arrays.copyOf(parts.get(chosen), parts.get(chosen).length - 4);
        int range = random.nextBoolean() ? bytes.length : Math.min(bytes.length, 12);
        bytes[random.nextInt(range)] = (byte) random.nextInt(random.nextBoolean() ? 4 : 256);
        parts.set(chosen, Forge.sealed(bytes));
        return join(parts.toArray());
    }

    private static byte[] repeat(int count, byte[] bytes) {
        return join(Collections.nCopies(count, bytes).toArray());
    }

    private static void assertOverLimit(String what, byte[] chunks) {
        assertRefused(join(header(0), chunks, trailer(0, 0, 0)), LimitExceededException.class, what);
    }

    private static void assertRefused(byte[] stream, Class<? extends LapwingException> type, String words) {
        for (boolean seekable : new boolean[] {true, false}) {
            assertThatThrownBy(() -> Clip.open(stream, seekable, DecoderOptions.DEFAULT))
                    .isInstanceOf(type)
                    .hasMessageContaining(words);
        }
    }
}
