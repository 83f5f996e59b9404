package dev.lapwing.io;

import static dev.lapwing.io.Forge.be;
import static dev.lapwing.io.Forge.chunk;
import static dev.lapwing.io.Forge.flacWith;
import static dev.lapwing.io.Forge.flacWithComments;
import static dev.lapwing.io.Forge.frame;
import static dev.lapwing.io.Forge.id3;
import static dev.lapwing.io.Forge.info;
import static dev.lapwing.io.Forge.le;
import static dev.lapwing.io.Forge.wavWith;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lapwing.EncoderOptions;
import dev.lapwing.Lapwing;
import dev.lapwing.model.Bytes;
import dev.lapwing.model.Chunk;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrivacyTest {
    private static final byte[] STUDIO = wavWith(
            chunk("bext", "C:\\Users\\secret\\sequel.rpp", new byte[600]),
            chunk("iXML", "<BWFXML><PROJECT>secret</PROJECT></BWFXML>"),
            chunk("cart", "secret"),
            chunk("axml", "secret"),
            chunk("_PMX", "secret"),
            chunk("acid", new byte[24]),
            info("INAM", "Theme"),
            chunk("id3 ", id3(3, 0, frame("TXXX", 0, "\0Secret Location\0here"), frame("PRIV", 0, "XMP\0secret"))),
            chunk("cue ", 2, 1, 0, "data", 0, 0, 10, 2, 0, "data", 0, 0, 20),
            chunk("LIST", "adtl", chunk("labl", 1, "drop\0"), chunk("labl", 2, "/Users/secret/take.wav\0")),
            info("ICMT", "LOOPSTART=50"));

    private static final byte[] EXIF = be(
            "MM\0*", 8, (short) 2, (short) 0x112, (short) 3, 1, 6 << 16, (short) 0x8825, (short) 4, 1, 38, 0, "secret");

    @TempDir
    Path folder;

    @Test
    void nothingPrivateIsEncodedByDefault() throws IOException {
        Path lpw = folder.resolve("a.lpw");
        AudioFiles.encode(Files.write(folder.resolve("a.wav"), STUDIO), lpw);
        assertThat(Files.readString(lpw, ISO_8859_1)).doesNotContainIgnoringCase("secret");
        Metadata kept = Lapwing.info(lpw).metadata();
        assertThat(kept.tag("title")).contains("Theme");
        assertThat(kept.cues()).containsExactly(Cue.of(10, "drop"), Cue.of(20, ""));
        assertThat(kept.sourceChunks()).extracting(Chunk::id).containsExactly("acid");
    }

    @Test
    void whatAPipeShowsLateIsLeftOutAndNamed() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (AudioInput in = AudioInput.open(Reading.pipe(STUDIO), InputOptions.DEFAULT)) {
            AudioFiles.encode(in, out, EncoderOptions.DEFAULT, UnaryOperator.identity());
            assertThat(in.metadataLeftOut())
                    .containsExactly("secret location", "bext", "iXML", "cart", "axml", "a cue's label");
        }
        assertThat(out.toString(ISO_8859_1)).contains("Theme").doesNotContainIgnoringCase("secret");
    }

    @Test
    void allKeepsTheChunksAndNoneOnlyWhatPlays() throws IOException {
        assertThat(read(STUDIO, MetadataScope.ALL).sourceChunks()).hasSize(5);
        Metadata none = read(STUDIO, MetadataScope.NONE);
        assertThat(none.tags()).isEmpty();
        assertThat(none.loops()).containsExactly(Loop.of(50, 200));
        assertThat(none.cues()).hasSize(2);
        assertThat(read(withCover(be("GIF89a")), MetadataScope.NONE).pictures()).isEmpty();
    }

    @Test
    void aLapwingSourceIsScreenedToo() throws IOException {
        Path lpw = folder.resolve("a.lpw");
        try (AudioInput in =
                        AudioInput.open(Reading.pipe(STUDIO), InputOptions.DEFAULT.withMetadata(MetadataScope.ALL));
                OutputFile out = OutputFile.create(lpw, false)) {
            Chunk own = new Chunk("game", Bytes.of(be("secret")));
            AudioFiles.encode(
                    in,
                    out,
                    EncoderOptions.DEFAULT,
                    all -> all.toBuilder().addUnknownChunk(own).build());
            out.commit();
        }
        AudioFiles.encode(lpw, folder.resolve("b.lpw"));
        assertThat(Files.readString(lpw, ISO_8859_1)).contains("secret");
        assertThat(Files.readString(folder.resolve("b.lpw"), ISO_8859_1)).doesNotContainIgnoringCase("secret");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "location=Paris",
                "location-eng=Paris",
                "com.apple.quicktime.location.ISO6709=x",
                "GPSLatitude=48",
                "GEO_LAT=48",
                "Lon=2",
                "RecordingPlace=home",
                "IXML:PROJECT=x",
                "coding_history=A=PCM",
                "originator_reference=x",
                "account_id=ann@example.com",
                "x=+48.8577+002.2950/",
                "x=-33.8688+151.2093+012.000/",
                "comment=Wren, dawn (48.8577, -2.2950)",
                "comment=at 48°51'27.7\"N 2°17'42.0\"E",
                "comment=48.85 N, 2.29 E",
                "comment=geo:48.85,2.29",
                "comment=from D:\\Projects\\sequel.rpp",
                "comment=from D:/My Projects/sequel.rpp",
                "comment=\\\\nas\\clients",
                "comment=bounced from /Users/ann/Music",
                "comment=/projects/sequel/take 3.wav",
                "comment=file:///x",
                "comment=sSPEED=25\r\nsNOTE=bad take",
                "x=<x:xmpmeta>"
            })
    void privateTagsAreLeftOut(String tag) throws IOException {
        assertThat(read(tagged(tag), MetadataScope.PUBLIC).tags()).isEmpty();
        assertThat(read(tagged(tag), MetadataScope.ALL).tags()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "title=Home / Away / Home",
                "title=24/7/365.Remix",
                "artist=AC/DC",
                "title=Plan B:\\ the end",
                "url=https://example.com/home/ann/song.html",
                "license=https://creativecommons.org/licenses/by/4.0/",
                "date=2024-03-01T10:00:00.123+01:00",
                "replaygain_track_peak=0.98765432",
                "encoder=Lavf59.27.100",
                "translator=Ann",
                "allocation=stream",
                "MusicBrainz Album Release Country=SE",
                "comment=Recorded live, 120.00 bpm",
                "LOOPSTART=10"
            })
    void publicTagsStay(String tag) throws IOException {
        assertThat(read(tagged(tag), MetadataScope.PUBLIC).tags()).hasSize(1);
    }

    @Test
    void theTagsThatFfmpegMakesOfBextAreLeftOut() throws IOException {
        byte[] flac = flacWithComments("title=Theme", "comment=for the sequel", "encoded_by=Ann", "time_reference=0");
        assertThat(read(flac, MetadataScope.PUBLIC).tags()).containsOnlyKeys("title");
    }

    @Test
    void aPhotographKeepsItsPixelsColoursAndTurn() throws IOException {
        byte[] start = be((short) 0xFFD8, segment(0xE0, "JFIF\0"));
        byte[] rest = be(segment(0xE2, "ICC_PROFILE\0"), segment(0xDA, "scan"), 0xFF00FFD0, (short) 0xFFD9);
        byte[] photograph =
                be(start, segment(0xE1, "Exif\0\0", EXIF), segment(0xED, "Photoshop secret"), rest, "secret");
        byte[] turn = segment(0xE1, "Exif\0\0MM\0*", 8, (short) 1, (short) 0x112, (short) 3, 1, 6 << 16, 0);
        assertThat(cover(photograph)).isEqualTo(be(start, turn, rest));
        assertThat(Pictures.read(Files.write(folder.resolve("a.jpg"), photograph))
                        .data())
                .isEqualTo(Bytes.of(be(start, turn, rest)));
        assertThat(cover(be(start, rest))).isEqualTo(be(start, rest));
    }

    @Test
    void pngAndWebpLoseTheirNotes() throws IOException {
        byte[] start = be("\u0089PNG\r\n\u001A\n", 4, "IDATdata", 0, 9, "tEXtTitle\0Art", 0);
        byte[] end = be(0, "IEND", 0);
        byte[] notes = be(EXIF.length, "eXIf", EXIF, 0, 19, "tEXtexif:GPSLatitude\0" + "48", 0);
        assertThat(cover(be(start, notes, end))).isEqualTo(be(start, end));
        byte[] pixels = chunk("VP8L", "odd");
        assertThat(cover(chunk("RIFF", "WEBP", chunk("VP8X", 0x18, 0), pixels, chunk("EXIF", EXIF))))
                .isEqualTo(chunk("RIFF", "WEBP", chunk("VP8X", 0x10, 0), pixels));
    }

    @Test
    void aPictureThatCannotBeCleanedIsLeftOut() throws IOException {
        assertThat(read(withCover(EXIF), MetadataScope.PUBLIC).pictures()).isEmpty();
        assertThat(read(withCover(be(0xFFD8FFE1, (short) 999, EXIF)), MetadataScope.PUBLIC)
                        .pictures())
                .isEmpty();
        byte[] serialNumber = be("MM\0*", 8, (short) 1, (short) 0xA431, (short) 2, 4, "123\0");
        byte[] owner = le("II*\0", 8, (short) 1, (short) 0xA430, (short) 2, 4, "Ann\0");
        for (byte[] tiff : List.of(serialNumber, owner)) {
            assertThat(read(withCover(tiff), MetadataScope.PUBLIC).pictures()).isEmpty();
        }
        assertThat(cover(be("GIF89a"))).isEqualTo(be("GIF89a"));
    }

    private static byte[] tagged(String tag) throws IOException {
        return flacWithComments(new String(tag.getBytes(UTF_8), ISO_8859_1));
    }

    private static byte[] segment(int marker, Object... parts) {
        return be((short) (0xFF00 | marker), (short) (be(parts).length + 2), be(parts));
    }

    private static byte[] withCover(byte[] image) throws IOException {
        return flacWith(6, be(3, 7, "image/x", 0, 0, 0, 0, 0, image.length, le(image)));
    }

    private static byte[] cover(byte[] image) throws IOException {
        return read(withCover(image), MetadataScope.PUBLIC)
                .pictures()
                .get(0)
                .data()
                .toArray();
    }

    private static Metadata read(byte[] file, MetadataScope scope) throws IOException {
        return Reading.of(file, InputOptions.DEFAULT.withMetadata(scope)).metadata();
    }
}
