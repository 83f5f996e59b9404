package dev.lapwing.bench.micro;

import dev.lapwing.bench.material.Streams;
import dev.lapwing.bench.material.Workspace;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.UnsupportedAudioFileException;
import javax.sound.sampled.spi.AudioFileReader;
import javax.sound.sampled.spi.FormatConversionProvider;
import javazoom.spi.mpeg.sampled.convert.MpegFormatConversionProvider;
import javazoom.spi.mpeg.sampled.file.MpegAudioFileReader;
import javazoom.spi.vorbis.sampled.convert.VorbisFormatConversionProvider;
import javazoom.spi.vorbis.sampled.file.VorbisAudioFileReader;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The Vorbis and MP3 providers for Java Sound, decoding a whole stereo file in memory to 16-bit samples. */
@State(Scope.Thread)
public class JavaSoundBenchmark {
    private static final AudioFormat PCM = new AudioFormat(Workspace.RATE, 16, 2, true, false);

    @Param("")
    public String file;

    /** The length of the audio in the file. */
    @Param("0")
    public long frames;

    private byte[] stream;

    @Setup
    public void prepare() throws IOException {
        stream = Files.readAllBytes(Path.of(file));
    }

    @Benchmark
    public long vorbis() throws IOException, UnsupportedAudioFileException {
        return decode(new VorbisAudioFileReader(), new VorbisFormatConversionProvider());
    }

    @Benchmark
    public long mp3() throws IOException, UnsupportedAudioFileException {
        return decode(new MpegAudioFileReader(), new MpegFormatConversionProvider());
    }

    private long decode(AudioFileReader reader, FormatConversionProvider decoder)
            throws IOException, UnsupportedAudioFileException {
        byte[] buffer = new byte[Streams.READ_FRAMES * PCM.getFrameSize()];
        long decoded = 0;
        try (AudioInputStream in =
                decoder.getAudioInputStream(PCM, reader.getAudioInputStream(new ByteArrayInputStream(stream)))) {
            for (int bytes = 0; bytes >= 0; bytes = in.read(buffer)) {
                decoded += bytes / PCM.getFrameSize();
            }
        }
        // These providers end quietly on trouble, which would pass for speed. Even without, vorbisspi drops the end.
        if (decoded < frames - Workspace.RATE / 2) {
            throw new IOException("only " + decoded + " of " + frames + " frames were decoded");
        }
        return decoded;
    }
}
