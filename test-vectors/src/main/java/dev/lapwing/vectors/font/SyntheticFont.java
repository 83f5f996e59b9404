package dev.lapwing.vectors.font;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;

/**
 * A small font with what real ones have. It is written without the library's help.
 *
 * <p>Preset 0:0, and 8:1, play a tone that stops dead after its loop. Their global zone moves the loop's start, their low
 * keys also its end, and their high keys play a sample that overlaps the first. Preset 0:1 plays a stereo pair without
 * links, whose sides lie apart. The drum kit plays a noise. One sample is empty, and one is in ROM.
 */
public final class SyntheticFont {
    public static final int RATE = 22_050;
    public static final int TONE_FRAMES = 4008;

    private static final int LEFT = 4040;
    private static final int DRUM = 7050;
    private static final int RIGHT = 8300;
    private static final int FRAMES = 11_301;

    private SyntheticFont() {}

    /** Takes the bits, 16 or 24, and the file to write. */
    public static void main(String[] args) throws IOException {
        Files.write(Path.of(args[1]), of(Integer.parseInt(args[0])));
    }

    /** Returns an SF2 file of 16 or 24 bits. */
    public static byte[] of(int bits) {
        byte[] high = high();
        byte[] low = new byte[FRAMES + 1];
        int[] audio = audio();
        for (int i = 0; i < FRAMES; i++) {
            low[i] = (byte) audio[i];
        }
        byte[] data = bits == 16 ? chunk("smpl", high) : join(chunk("smpl", high), chunk("sm24", low));
        return font(words(2, bits == 16 ? 1 : 4), data, sample("Drum", DRUM, DRUM + 1200, 0, 0, 1));
    }

    /** Returns an SF3 file whose drum is a mono Ogg Vorbis file with a loop of frames 8 to 108. No chunk is padded. */
    public static byte[] compressed(byte[] ogg) {
        byte[] audio = join(high(), ogg, new byte[1 - ogg.length % 2]);
        return font(
                words(3, 1), chunk("smpl", audio), sample("Drum", 2 * FRAMES, 2 * FRAMES + ogg.length, 8, 108, 0x11));
    }

    private static int[] audio() {
        Random random = new Random(1);
        double[] audio = new double[FRAMES];
        for (int i = 0; i < TONE_FRAMES; i++) {
            for (int harmonic = 1; harmonic < 9; harmonic++) {
                audio[i] += 0.3 * Math.min(1, i / 300.0) * StrictMath.sin(2 * Math.PI * harmonic * i / 100) / harmonic;
            }
        }
        for (int i = 0; i < 3000; i++) {
            double pad = 0.3 * StrictMath.sin(2 * Math.PI * i / 50);
            audio[LEFT + i] = pad + 0.1 * StrictMath.sin(2 * Math.PI * i / 20);
            audio[RIGHT + i] = 0.7 * pad;
        }
        for (int i = 0; i < 1200; i++) {
            audio[DRUM + i] = 0.15 * random.nextGaussian() * StrictMath.exp(-i / 250.0);
        }
        return Arrays.stream(audio)
                .mapToInt(value -> (int) Math.round(value * 0x1p23))
                .toArray();
    }

    private static byte[] high() {
        return words(Arrays.stream(audio()).map(value -> value >> 8).toArray());
    }

    private static byte[] font(byte[] version, byte[] data, byte[] drum) {
        byte[] info =
                join(chunk("ifil", version), chunk("isng", text("EMU8000", 8)), chunk("INAM", text("Synthetic", 10)));
        byte[] presets = join(
                preset("Tone", 0, 0, 0),
                preset("Pad", 0, 1, 1),
                preset("Tone too", 8, 1, 3),
                preset("Kit", 128, 0, 4),
                preset("EOP", 0, 0, 5));
        byte[] instruments = join(
                text("Tone", 20),
                words(0),
                text("Pad", 20),
                words(3),
                text("Kit", 20),
                words(5),
                text("EOI", 20),
                words(6));
        byte[] generators = join(
                words(2, 100, 54, 1),
                words(43, 72 << 8, 3, -300, 53, 0),
                words(43, 127 << 8 | 73, 54, 3, 53, 4),
                words(17, -500, 54, 1, 53, 1),
                words(17, 500, 54, 1, 53, 3),
                words(53, 2),
                words(0, 0));
        byte[] samples = join(
                sample("Tone", 0, TONE_FRAMES, 1000, 4000, 1),
                sample("Pad(L)", LEFT, LEFT + 3000, LEFT + 500, LEFT + 2500, 4),
                drum,
                sample("Pad(R)", RIGHT, RIGHT + 3000, RIGHT + 500, RIGHT + 2500, 2),
                sample("Tone's end", 500, TONE_FRAMES, 1500, 3400, 1),
                sample("Empty", 0, 0, 0, 0, 1),
                sample("In ROM", 900_000, 901_000, 900_100, 900_900, 0x8001),
                text("EOS", 46));
        byte[] tables = join(
                chunk("phdr", presets),
                chunk("pbag", words(0, 0, 1, 0, 2, 1, 3, 1, 5, 1, 6, 1)),
                chunk("pmod", words(0x81, 8, -2400, 0, 0, 0, 0, 0, 0, 0)),
                chunk("pgen", words(41, 0, 48, 20, 41, 1, 51, 12, 41, 0, 41, 2, 0, 0)),
                chunk("inst", instruments),
                chunk("ibag", words(0, 0, 2, 0, 5, 1, 8, 1, 11, 1, 14, 1, 15, 1)),
                chunk("imod", words(0x81, 6, 50, 0, 0, 0, 0, 0, 0, 0)),
                chunk("igen", generators),
                chunk("shdr", samples));
        return chunk("RIFF", join(text("sfbk", 4), list("INFO", info), list("sdta", data), list("pdta", tables)));
    }

    private static byte[] preset(String name, int bank, int program, int bag) {
        return join(text(name, 20), words(program, bank, bag), new byte[12]);
    }

    private static byte[] sample(String name, int start, int end, int loopStart, int loopEnd, int type) {
        return join(text(name, 20), ints(start, end, loopStart, loopEnd, RATE), words(57, 0, type));
    }

    private static byte[] list(String type, byte[] chunks) {
        return chunk("LIST", join(text(type, 4), chunks));
    }

    private static byte[] chunk(String id, byte[] body) {
        return join(text(id, 4), ints(body.length), body);
    }

    private static byte[] text(String text, int size) {
        return Arrays.copyOf(text.getBytes(ISO_8859_1), size);
    }

    private static byte[] ints(int... values) {
        return join(Arrays.stream(values)
                .mapToObj(value -> words(value, value >> 16))
                .toArray(byte[][]::new));
    }

    private static byte[] words(int... values) {
        byte[] bytes = new byte[2 * values.length];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) (values[i / 2] >> (8 * (i % 2)));
        }
        return bytes;
    }

    private static byte[] join(byte[]... parts) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(out::writeBytes);
        return out.toByteArray();
    }
}
