package com.example;

import dev.lapwing.EncoderOptions;
import dev.lapwing.model.Metadata;
import dev.lapwing.spi.LapwingSound;
import java.io.File;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/** Runs the manual's snippets on a.wav, and prints the type of each file that is named. */
public final class App {
    private App() {}

    public static void main(String[] names) throws Exception {
        File file = new File("a.lpw");
        try (AudioInputStream audio = AudioSystem.getAudioInputStream(new File("a.wav"))) {
            // SNIPPET java java-sound.md 2
        }
        Path path = Path.of("b.lpw");
        Metadata metadata = Metadata.builder().setTag("title", "Tone").build();
        try (AudioInputStream audio = AudioSystem.getAudioInputStream(file);
                OutputStream stream = new FileOutputStream(path.toFile())) {
            // SNIPPET java java-sound.md 3
        }
        // SNIPPET java java-sound.md 1
        System.out.print(AudioSystem.getAudioFileFormat(path.toFile()).getProperty("title"));
        System.out.print(" " + floats.readAllBytes().length / Float.BYTES);
        for (String name : names) {
            System.out.print(" " + AudioSystem.getAudioFileFormat(new File(name)).getType());
        }
    }
}
