package dev.lapwing.spi.provider;

import dev.lapwing.spi.LapwingSound;
import dev.lapwing.spi.stream.SoundWriting;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.spi.AudioFileWriter;

/** Writes .lpw. It refuses before it reads or opens anything, because Java Sound then offers the stream to others. */
public final class LapwingFileWriter extends AudioFileWriter {
    @Override
    public AudioFileFormat.Type[] getAudioFileTypes() {
        return new AudioFileFormat.Type[] {LapwingSound.TYPE};
    }

    @Override
    public AudioFileFormat.Type[] getAudioFileTypes(AudioInputStream audio) {
        AudioFormat format = audio.getFormat();
        boolean writable = format.getEncoding().equals(LapwingSound.ENCODING) || SoundWriting.accepts(format);
        return writable ? getAudioFileTypes() : new AudioFileFormat.Type[0];
    }

    @Override
    public int write(AudioInputStream audio, AudioFileFormat.Type type, OutputStream out) throws IOException {
        Objects.requireNonNull(out);
        return capped(prepare(audio, type).writeTo(out));
    }

    @Override
    public int write(AudioInputStream audio, AudioFileFormat.Type type, File file) throws IOException {
        Objects.requireNonNull(file);
        return capped(prepare(audio, type).writeTo(file));
    }

    private SoundWriting prepare(AudioInputStream audio, AudioFileFormat.Type type) {
        if (!isFileTypeSupported(type, audio)) {
            throw new IllegalArgumentException("cannot write " + audio.getFormat() + " as " + type);
        }
        return new SoundWriting(audio, type);
    }

    private static int capped(long bytes) {
        return (int) Math.min(Integer.MAX_VALUE, bytes);
    }
}
