package dev.lapwing.io;

import static dev.lapwing.io.Forge.chunk;
import static dev.lapwing.io.Forge.fmt;
import static dev.lapwing.io.Forge.frame;
import static dev.lapwing.io.Forge.id3;
import static dev.lapwing.io.Forge.tone;
import static dev.lapwing.io.Forge.wav;
import static dev.lapwing.io.Forge.wavWith;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lapwing.io.bytes.Fields;
import dev.lapwing.io.derived.DerivedMetadata;
import dev.lapwing.model.Chunk;
import dev.lapwing.model.Downmix;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.junit.jupiter.api.Test;

class DerivedMetadataTest {
    private static final InputOptions MONO = Reading.EVERYTHING.withDownmix(Downmix.MONO);
    private static final byte[] SOURCE = wavWith(
            chunk("chna", 2, 2),
            chunk("axml", "<audioFormatExtended/>"),
            chunk("acid", new byte[24]),
            chunk("bext", new byte[338], 1000L, (short) 2, new byte[254]),
            chunk(
                    "iXML",
                    "<A><TRACK_LIST><TRACK/></TRACK_LIST><SYNC_POINT_LIST>1</SYNC_POINT_LIST>",
                    "<BWF_TIME_REFERENCE_LOW>4294967290</BWF_TIME_REFERENCE_LOW>",
                    "<BWF_TIME_REFERENCE_HIGH>0</BWF_TIME_REFERENCE_HIGH></A>"),
            chunk(
                    "id3 ",
                    id3(
                            4,
                            0,
                            frame("TIT2", 0, "\0T"),
                            frame("TXXX", 0, "\0LOOP_START\0", "20"),
                            frame("TLEN", 0, "\00025"),
                            frame("TXXX", 0, "\0REPLAYGAIN_TRACK_GAIN\0-3 dB"))));

    @Test
    void aDownmixDeliversTheMix() throws IOException {
        Reading mono = Reading.of(wav(fmt(), chunk("data", tone(20_000))), MONO).isQuiet();
        assertThat(mono.format()).isEqualTo(StreamFormat.of(Tone.RATE, 1));
        assertThat(mono.samples()[0]).hasSize(20_000);
        for (int i = 0; i < 20_000; i += 7) {
            assertThat(mono.samples()[0][i]).isCloseTo((Tone.at(0, i) + Tone.at(1, i)) / 2, within(1e-4f));
        }
        Reading.of(wav(fmt(1, 4, 8000, 8, 16), chunk("data", tone(2))), MONO).warns("4 channels");
    }

    @Test
    void aMixSaysNothingOfTheSourcesChannelsOrLoudness() throws IOException {
        Metadata mix = Reading.of(SOURCE, MONO).metadata();
        assertThat(mix.tags()).containsOnlyKeys("title", "loop_start", "tlen");
        assertThat(mix.sourceChunks()).extracting(Chunk::id).containsExactly("acid", "bext", "iXML");
        assertThat(body(mix, 1).getShort(412)).isEqualTo((short) 0x7FFF);
        assertThat(Fields.latin1(body(mix, 2))).startsWith("<A><SYNC_POINT_LIST>");
    }

    @Test
    void aDownmixThatMixesNothingChangesNothing() throws IOException {
        assertThat(Reading.of(SOURCE, Reading.EVERYTHING.withDownmix(Downmix.STEREO))
                        .isTone(200)
                        .metadata())
                .isEqualTo(Reading.of(SOURCE).metadata());
    }

    @Test
    void aPartHasItsOwnTime() throws IOException {
        Metadata part = DerivedMetadata.ofPart(Reading.of(SOURCE).metadata(), 10, Tone.RATE);
        assertThat(part.tags()).containsOnlyKeys("title");
        assertThat(part.sourceChunks()).extracting(Chunk::id).containsExactly("bext", "iXML");
        assertThat(body(part, 0).getLong(338)).isEqualTo(1010);
        assertThat(Fields.latin1(body(part, 1)))
                .contains("<TRACK_LIST>", "LOW>4<", "HIGH>1<")
                .doesNotContain("SYNC");
    }

    private static ByteBuffer body(Metadata metadata, int index) {
        return metadata.sourceChunks().get(index).data().asBuffer().order(ByteOrder.LITTLE_ENDIAN);
    }
}
