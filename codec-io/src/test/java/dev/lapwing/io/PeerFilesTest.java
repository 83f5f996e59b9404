package dev.lapwing.io;

import static dev.lapwing.io.Forge.le;
import static dev.lapwing.io.Forge.peer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lapwing.model.SampleType;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Files that ffmpeg, sox and flac wrote; the start of a name says how the samples are stored. */
class PeerFilesTest {
    static Stream<String> files() throws Exception {
        return Stream.of(Path.of(PeerFilesTest.class.getResource("/peers").toURI())
                        .toFile()
                        .list())
                .sorted();
    }

    @ParameterizedTest
    @MethodSource("files")
    void holdsTheTone(String name) throws IOException {
        Reading reading = Reading.of(peer(name)).isQuiet();
        SampleType type =
                switch (name.substring(0, 2)) {
                    case "u8", "s8" -> SampleType.INT8;
                    case "s2" -> SampleType.INT24;
                    case "s3" -> SampleType.INT32;
                    case "f3", "f6" -> SampleType.FLOAT32;
                    default -> name.contains("wasted") ? SampleType.INT24 : SampleType.INT16;
                };
        assertThat(reading.format()).isEqualTo(new StreamFormat(Tone.RATE, 2, 3, type));
        if (name.startsWith("adpcm")) {
            // The step takes a few frames to adapt, and ffmpeg fills the last block.
            assertThat(reading.samples()[0].length).isBetween(200, 256);
            assertThat(Tone.worstError(reading.samples(), 16, 200)).isLessThan(0.02);
        } else {
            double step = name.contains("law") ? 0x1p-6 : Math.max(0x1p-22, Math.scalb(1.0, 1 - type.bits()));
            assertThat(reading.samples()[0]).hasSize(200);
            assertThat(Tone.worstError(reading.samples(), 0, 200))
                    .isLessThanOrEqualTo(name.contains("wasted") ? 0x1p-15 : 1.01 * step);
        }
        if (name.contains("tagged")) {
            reading.hasTag("title", "Flûte 風琴").hasTag("artist", "Lapwing");
        }
        if (name.contains("cover")) {
            assertThat(reading.metadata().pictures()).singleElement().satisfies(picture -> {
                assertThat(picture.mimeType()).isEqualTo("image/png");
                assertThat(picture.data().toArray()).startsWith(le("\u0089PNG")).endsWith(le("IEND\u00AEB`\u0082"));
            });
        }
    }

    @Test
    void aFlacFileCutShortGivesItsWholeFrames() throws IOException {
        byte[] flac = peer("s16-fixed.flac");
        Reading.of(Arrays.copyOf(flac, flac.length - 1)).isTone(192).warns("cut short");
    }

    @Test
    void aFlippedBitInFlacIsFound() throws IOException {
        byte[] flac = peer("s16-fixed.flac");
        flac[flac.length - 100] ^= 4;
        assertThatThrownBy(() -> Reading.of(flac))
                .isInstanceOf(MalformedAudioException.class)
                .hasMessageContaining("at byte");
    }

    @Test
    void flacMayStandBetweenId3Tags() throws IOException {
        byte[] before = Forge.id3(3, 0, Forge.frame("TALB", 0, "\0Album"));
        Reading.of(le(before, peer("s16-piped.flac"), Forge.id3v1("Old")))
                .isTone(200)
                .isQuiet()
                .hasTag("album", "Album")
                .hasTag("title", "Old");
    }
}
