package dev.lapwing.spi.stream;

import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;

/** What Java Sound calls Lapwing. The exported package passes these on. */
public final class SoundNames {
    public static final AudioFileFormat.Type TYPE = new AudioFileFormat.Type("Lapwing", "lpw");
    public static final AudioFormat.Encoding ENCODING = new AudioFormat.Encoding("LAPWING");

    private SoundNames() {}
}
