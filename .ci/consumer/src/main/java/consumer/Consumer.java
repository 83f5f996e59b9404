package consumer;

import dev.lapwing.io.AudioFiles;
import java.io.IOException;
import java.nio.file.Path;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;

/** Encodes a 16-bit WAV with the library and reads the result through Java Sound. */
public final class Consumer {
    private Consumer() {}

    public static void main(String[] args) throws IOException, UnsupportedAudioFileException {
        Path wav = Path.of(args[0]);
        Path lpw = Path.of(args[1]);
        AudioFiles.encode(wav, lpw);
        int bytes = pcmBytes(lpw);
        if (bytes != pcmBytes(wav)) {
            throw new AssertionError("the length has changed");
        }
        System.out.println("read " + bytes + " bytes of PCM from " + lpw);
    }

    private static int pcmBytes(Path file) throws IOException, UnsupportedAudioFileException {
        try (AudioInputStream audio = AudioSystem.getAudioInputStream(file.toFile())) {
            return audio.readAllBytes().length;
        }
    }
}
