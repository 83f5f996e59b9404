package dev.lapwing.io;

import static dev.lapwing.io.Forge.chunk;
import static dev.lapwing.io.Forge.fmt;
import static dev.lapwing.io.Forge.frame;
import static dev.lapwing.io.Forge.id3;
import static dev.lapwing.io.Forge.info;
import static dev.lapwing.io.Forge.le;
import static dev.lapwing.io.Forge.tone;
import static dev.lapwing.io.Forge.wav;
import static dev.lapwing.io.Forge.wavWith;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lapwing.EncoderOptions;
import dev.lapwing.Lapwing;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.Pitch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tags and carried chunks say in a decoded file what they said in the source. */
class TrueTagsTest {
    @Test
    void theThreeFramesOfADateAreOneTag() throws IOException {
        byte[] year = frame("TYER", 0, "\0", "2011");
        byte[] day = frame("TDAT", 0, "\0", "2709");
        assertThat(tagged(3, year, day).metadata().tags()).isEqualTo(Map.of("date", List.of("2011-09-27")));
        tagged(3, frame("TIME", 0, "\0", "1305"), day, year).hasTag("date", "2011-09-27T13:05");
    }

    @ParameterizedTest
    @CsvSource({
        "4, 17, Rock",
        "3, (17)Rock, Rock",
        "3, (17)(8), Rock;Jazz",
        "3, (17)Surf, Rock;Surf",
        "3, (RX), Remix",
        "4, 1970s, 1970s"
    })
    void genresAreSpeltOut(int version, String text, String genres) throws IOException {
        tagged(version, frame("TCON", 0, "\0", text)).hasTag("genre", genres.split(";"));
    }

    @Test
    void textThatIsDeclaredLatin1NeedsNoWarning() throws IOException {
        tagged(3, frame("TPE1", 0, "\0Björk")).hasTag("artist", "Björk");
    }

    @Test
    void framesComeBackAsTheyWere(@TempDir Path folder) throws IOException {
        byte[][] frames = {
            frame("TIPL", 0, "\3producer\0Roy\0engineer\0Roy"),
            frame("TSO2", 0, "\3Sort"),
            frame("WOAR", 0, "https://lapwing.invalid/"),
            frame("TXXX", 0, "\3MusicBrainz Album Id\0abc"),
            frame("COMM", 0, "\3XXXiTunNORM\0 0A")
        };
        Path source = Files.write(folder.resolve("a.wav"), wavWith(chunk("id3 ", id3(4, 0, (Object[]) frames))));
        AudioFiles.encode(source, folder.resolve("a.lpw"));
        AudioFiles.decode(folder.resolve("a.lpw"), folder.resolve("b.wav"));
        for (byte[] frame : frames) {
            assertThat(Files.readAllBytes(folder.resolve("b.wav"))).containsSequence(frame);
        }
    }

    @Test
    void id3AfterTheAudioOfAPipeStillWins(@TempDir Path folder) throws IOException {
        byte[] source = wav(
                fmt(),
                info("INAM", "Caf?"),
                chunk("data", tone(200)),
                chunk("id3 ", id3(3, 0, frame("TIT2", 0, "\0Café"))));
        try (AudioInput in = AudioInput.open(Reading.pipe(source), InputOptions.DEFAULT);
                OutputFile out = OutputFile.create(folder.resolve("a.lpw"), false)) {
            AudioFiles.encode(in, out, EncoderOptions.DEFAULT, UnaryOperator.identity());
            out.commit();
        }
        assertThat(Lapwing.info(folder.resolve("a.lpw")).metadata().tags()).containsEntry("title", List.of("Café"));
    }

    @Test
    void aNewSamplerChunkAgreesWithTheInstrument() throws IOException {
        Reading source = Reading.of(wavWith(chunk("inst", (byte) 48, "\0\0\0\u007F\1\u007F")));
        Metadata looped =
                source.metadata().toBuilder().addLoop(Loop.of(10, 100)).build();
        byte[] written = new Reading(source.format(), source.samples(), looped, List.of()).rewritten();
        assertThat(Reading.of(written).metadata().pitch()).contains(new Pitch(48, 0));
    }

    @Test
    void ixmlStatesTheDepthThatWasWritten() throws IOException {
        byte[] source =
                wav(fmt(1, 1, 8000, 1, 8), chunk("iXML", "<AUDIO_BIT_DEPTH>8</AUDIO_BIT_DEPTH>"), chunk("data"));
        assertThat(Reading.of(source).rewritten()).containsSequence(le("<AUDIO_BIT_DEPTH>16<"));
    }

    private static Reading tagged(int version, Object... frames) throws IOException {
        return Reading.of(wavWith(chunk("id3 ", id3(version, 0, frames)))).isQuiet();
    }
}
