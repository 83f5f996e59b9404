package dev.lapwing.vectors.fuzz;

import dev.lapwing.EncoderOptions;
import dev.lapwing.font.Directory;
import dev.lapwing.font.FontFile;
import dev.lapwing.vectors.font.Fonts;
import dev.lapwing.vectors.font.SyntheticFont;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;

/** Gives bytes to the readers of SF2, SF3 and .lpsf. */
final class FontReaders {
    private static final EncoderOptions QUICK = EncoderOptions.DEFAULT.withEffort(0);

    private FontReaders() {}

    static List<byte[]> sf2Seeds() throws IOException {
        // The fuzzer and the tests both run in the module's folder.
        byte[] ogg = Files.readAllBytes(Path.of("../codec-io/src/test/resources/ogg/three-frames.ogg"));
        return List.of(SyntheticFont.of(16), SyntheticFont.of(24), SyntheticFont.compressed(ogg));
    }

    /** A font that is accepted must come back. */
    static boolean readSf2(byte[] bytes) throws IOException {
        byte[] coded;
        try {
            coded = Fonts.encode(bytes, QUICK);
        } catch (IOException refused) {
            return false;
        }
        Fonts.decode(coded);
        return true;
    }

    /** A seed is a directory's size as a u16, the directory in the plain, and the streams, so that damage reaches them. */
    static List<byte[]> lpsfSeeds() throws IOException {
        return List.of(
                opened(Fonts.encode(SyntheticFont.of(16), QUICK)), opened(Fonts.encode(SyntheticFont.of(24), QUICK)));
    }

    static boolean readLpsf(byte[] seed) throws IOException {
        read(seed);
        return seed.length >= 2 && read(sealed(seed));
    }

    private static boolean read(byte[] lpsf) {
        try {
            FontFile font = Fonts.open(lpsf);
            Directory directory = font.directory();
            directory.seconds();
            BitSet presets = new BitSet();
            presets.set(
                    directory.tables().presets().count() / 2,
                    directory.tables().presets().count());
            Fonts.open(lpsf).decode(presets).transferTo(OutputStream.nullOutputStream());
            font.decode().transferTo(OutputStream.nullOutputStream());
            Fonts.open(lpsf).skipToEnd();
            return true;
        } catch (IOException refused) {
            return false;
        }
    }

    private static byte[] opened(byte[] lpsf) throws IOException {
        int deflated = little(lpsf).getInt(8);
        Inflater inflater = new Inflater(true);
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(lpsf, 20, deflated + 1), inflater)) {
            byte[] plain = in.readAllBytes();
            byte[] size = little(new byte[2]).putShort((short) plain.length).array();
            return Seeds.join(Seeds.join(size, plain), Arrays.copyOfRange(lpsf, 24 + deflated, lpsf.length));
        } finally {
            inflater.end();
        }
    }

    private static byte[] sealed(byte[] seed) throws IOException {
        int size = Math.min(little(seed).getChar(), seed.length - 2);
        ByteArrayOutputStream deflated = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(Deflater.BEST_SPEED, true);
        try (OutputStream out = new DeflaterOutputStream(deflated, deflater)) {
            out.write(seed, 2, size);
        } finally {
            deflater.end();
        }
        byte[] header = little(new byte[16])
                .put(FontFile.MAGIC.getBytes(StandardCharsets.ISO_8859_1))
                .putInt(FontFile.VERSION)
                .putInt(deflated.size())
                .putInt(size)
                .array();
        return Seeds.join(
                Seeds.join(checked(header), checked(deflated.toByteArray())),
                Arrays.copyOfRange(seed, 2 + size, seed.length));
    }

    private static byte[] checked(byte[] bytes) {
        CRC32 check = new CRC32();
        check.update(bytes);
        return little(new byte[bytes.length + 4])
                .put(bytes)
                .putInt((int) check.getValue())
                .array();
    }

    private static ByteBuffer little(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
