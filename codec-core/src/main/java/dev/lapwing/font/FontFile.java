package dev.lapwing.font;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.lapwing.error.LimitExceededException;
import dev.lapwing.error.NotLapwingException;
import dev.lapwing.work.ExecutorWorkers;
import dev.lapwing.work.Workers;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/** A .lpsf file, which is read once and in order: a header, the deflated directory, and the streams. */
public final class FontFile {
    /** Like a .lpw's, it starts with the letters that keep mp3spi from claiming the file. */
    public static final String MAGIC = "macF";

    public static final int VERSION = 1;

    private static final int HEADER_BYTES = 20;
    private static final int CHECK_BYTES = 4;

    /** Deflating can add a little. */
    private static final int MOST_DEFLATED_BYTES = Directory.MOST_BYTES + (1 << 20);

    private static final int FIRST_READ_BYTES = 1 << 16;

    private final InputStream in;
    private final Workers workers;
    private final Directory directory;
    private long position;

    /** Reads the header and the directory. The stream stays the caller's to close. */
    public FontFile(InputStream in) throws IOException {
        this(in, null);
    }

    /** The same, with an executor that helps to decode. Only the caller's thread reads the stream. */
    public FontFile(InputStream in, @Nullable Executor executor) throws IOException {
        this.in = in;
        workers = ExecutorWorkers.of(executor);
        byte[] header = readUpTo(HEADER_BYTES);
        if (!RiffChunk.text(header, 0, MAGIC.length()).equals(MAGIC)) {
            throw new NotLapwingException();
        }
        ByteBuffer fields = RiffChunk.fields(checked(whole(header, HEADER_BYTES), "header"));
        long version = Integer.toUnsignedLong(fields.getInt(4));
        if (version > VERSION) {
            throw new IOException(
                    "the font is in version " + version + " of .lpsf, which needs a newer release of Lapwing");
        }
        int deflated = fields.getInt(8);
        int inflated = fields.getInt(12);
        if (version == 0 || deflated < 0 || deflated > MOST_DEFLATED_BYTES || inflated < 0) {
            throw new MalformedFontException("its header has an impossible value");
        }
        checkDirectorySize(inflated);
        directory = Directory.parse(inflate(checked(read(deflated + CHECK_BYTES), "directory"), inflated));
    }

    /** Writes a file, given the streams that the directory lists. */
    public static void write(Directory directory, List<byte[]> streams, OutputStream out) throws IOException {
        byte[] plain = directory.toBytes();
        checkDirectorySize(plain.length);
        byte[] deflated = deflate(plain);
        byte[] header = Arrays.copyOf(MAGIC.getBytes(ISO_8859_1), HEADER_BYTES - CHECK_BYTES);
        RiffChunk.fields(header).putInt(4, VERSION).putInt(8, deflated.length).putInt(12, plain.length);
        out.write(withCheck(header));
        out.write(withCheck(deflated));
        for (byte[] stream : streams) {
            out.write(stream);
        }
    }

    public Directory directory() {
        return directory;
    }

    /** Returns the font as an SF2 file, which is decoded as it is read. */
    public Sf2Stream decode() {
        BitSet samples = new BitSet();
        samples.set(0, directory.tracks().size());
        return new Sf2Stream(this, workers, directory.tables(), samples, true);
    }

    /** Returns an SF2 file of some presets. Samples that they do not play are empty, and their streams are not decoded. */
    public Sf2Stream decode(BitSet presets) {
        Tables tables = directory.tables();
        BitSet samples = tables.instruments().playedBy(tables.presets().playedBy(presets));
        return new Sf2Stream(this, workers, tables.withPresets(presets), samples, false);
    }

    /** Passes over the streams, and returns the size of the file if that is what the directory says. */
    public long skipToEnd() throws IOException {
        for (Directory.Entry stream : directory.streams()) {
            skip(stream.bytes());
        }
        requireEnd();
        return position;
    }

    long position() {
        return position;
    }

    byte[] read(int size) throws IOException {
        return whole(readUpTo(size), size);
    }

    /** Reads what it passes, since a pipe cannot skip and a file can skip past its end. */
    void skip(int size) throws IOException {
        for (int left = size; left > 0; left -= FIRST_READ_BYTES) {
            read(Math.min(left, FIRST_READ_BYTES));
        }
    }

    void requireEnd() throws IOException {
        if (in.read() >= 0) {
            throw new MalformedFontException("bytes follow its end at byte " + position);
        }
    }

    /** A size is only a claim, so the array grows with what arrives. */
    private byte[] readUpTo(int size) throws IOException {
        byte[] bytes = new byte[Math.min(size, FIRST_READ_BYTES)];
        for (int done = 0; done < size; ) {
            if (done == bytes.length) {
                bytes = Arrays.copyOf(bytes, (int) Math.min(size, 2L * done));
            }
            int count = in.read(bytes, done, bytes.length - done);
            if (count < 0) {
                return Arrays.copyOf(bytes, done);
            }
            done += count;
            position += count;
        }
        return bytes;
    }

    private static byte[] whole(byte[] bytes, int size) throws MalformedFontException {
        if (bytes.length < size) {
            throw new MalformedFontException("it is cut off");
        }
        return bytes;
    }

    private static void checkDirectorySize(int bytes) throws LimitExceededException {
        if (bytes > Directory.MOST_BYTES) {
            throw new LimitExceededException("size of the font's directory in bytes", bytes, Directory.MOST_BYTES);
        }
    }

    private static byte[] withCheck(byte[] bytes) {
        byte[] sealed = Arrays.copyOf(bytes, bytes.length + CHECK_BYTES);
        RiffChunk.fields(sealed).putInt(bytes.length, crc(bytes, bytes.length));
        return sealed;
    }

    private static byte[] checked(byte[] sealed, String part) throws MalformedFontException {
        int size = sealed.length - CHECK_BYTES;
        if (RiffChunk.fields(sealed).getInt(size) != crc(sealed, size)) {
            throw new MalformedFontException("the checksum of its " + part + " is wrong");
        }
        return sealed;
    }

    private static int crc(byte[] bytes, int size) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, size);
        return (int) crc.getValue();
    }

    private static byte[] deflate(byte[] plain) throws IOException {
        ByteArrayOutputStream deflated = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(Deflater.BEST_COMPRESSION, true);
        try (OutputStream out = new DeflaterOutputStream(deflated, deflater)) {
            out.write(plain);
        } finally {
            deflater.end();
        }
        return deflated.toByteArray();
    }

    private static byte[] inflate(byte[] sealed, int size) throws MalformedFontException {
        byte[] plain = new byte[size];
        Inflater inflater = new Inflater(true);
        try {
            inflater.setInput(sealed);
            boolean exact = inflater.inflate(plain) == size && inflater.inflate(new byte[1]) == 0;
            if (!exact || !inflater.finished() || inflater.getRemaining() != CHECK_BYTES) {
                throw new MalformedFontException("its directory does not have the size that its header states");
            }
            return plain;
        } catch (DataFormatException e) {
            throw new MalformedFontException("its directory cannot be inflated", e);
        } finally {
            inflater.end();
        }
    }
}
