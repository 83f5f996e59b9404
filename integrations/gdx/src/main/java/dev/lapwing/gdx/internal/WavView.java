package dev.lapwing.gdx.internal;

import com.badlogic.gdx.Files.FileType;
import com.badlogic.gdx.files.FileHandle;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.model.Loop;
import dev.lapwing.model.StreamFormat;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** A .lpw file, decoded and seen as a 16-bit WAV file: the one way to give samples to a sound of any back end. */
public final class WavView extends FileHandle {
    /** A few kilobytes can hold hours of silence. */
    private static final int MAX_MEBIBYTES = 256;

    private static final int HEADER_BYTES = 44;
    private static final int FORMAT_BYTES = 16;
    private static final short PCM = 1;

    private final byte[] wav;
    private final @Nullable Loop loop;

    /** Decodes the file. */
    public WavView(FileHandle file, Backend backend) {
        this(new CodedFile(file, backend));
    }

    WavView(CodedFile file) {
        super(file + ".wav", FileType.Absolute);
        try (LapwingDecoder decoder = file.open()) {
            wav = decode(decoder);
            loop = decoder.info().playbackLoop();
        } catch (IOException e) {
            throw CodedFile.failure(file, e);
        }
    }

    /** Returns a WAV file with a second of silence. */
    static byte[] silence() {
        StreamFormat format = StreamFormat.of(8_000, 1);
        byte[] wav = new byte[HEADER_BYTES + Short.BYTES * format.sampleRate()];
        writeHeader(wav, format);
        return wav;
    }

    /** Returns the file's loop, or else the whole file. It is null if there is no audio. */
    public @Nullable Loop loop() {
        return loop;
    }

    @Override
    public InputStream read() {
        return new ByteArrayInputStream(wav);
    }

    @Override
    public byte[] readBytes() {
        return wav;
    }

    @Override
    public long length() {
        return wav.length;
    }

    private static byte[] decode(LapwingDecoder decoder) throws IOException {
        int frameBytes = Short.BYTES * decoder.format().channels();
        long frames = decoder.info().frames();
        if (frames > (MAX_MEBIBYTES << 20) / frameBytes) {
            throw new IOException("it decodes to more than " + MAX_MEBIBYTES + " MiB; load it as Music");
        }
        byte[] wav = new byte[HEADER_BYTES + (int) frames * frameBytes];
        writeHeader(wav, decoder.format());
        // A short read means that the next one throws.
        for (int done = 0; done < frames; ) {
            int count = decoder.read(wav, HEADER_BYTES + done * frameBytes, (int) frames - done);
            if (count < 0) {
                throw new IOException("the audio ends at frame " + done + " of " + frames);
            }
            done += count;
        }
        return wav;
    }

    private static void writeHeader(byte[] wav, StreamFormat format) {
        int frameBytes = Short.BYTES * format.channels();
        ByteBuffer header = ByteBuffer.wrap(wav).order(ByteOrder.LITTLE_ENDIAN);
        header.put(ascii("RIFF")).putInt(wav.length - 8).put(ascii("WAVE"));
        header.put(ascii("fmt ")).putInt(FORMAT_BYTES).putShort(PCM).putShort((short) format.channels());
        header.putInt(format.sampleRate()).putInt(format.sampleRate() * frameBytes);
        header.putShort((short) frameBytes).putShort((short) Short.SIZE);
        header.put(ascii("data")).putInt(wav.length - HEADER_BYTES);
    }

    private static byte[] ascii(String id) {
        return id.getBytes(StandardCharsets.US_ASCII);
    }
}
