/** Lets Java Sound read, write and convert Lapwing audio and open its fonts, and plays music on a line. */
module dev.lapwing.spi {
    requires transitive dev.lapwing;
    requires transitive java.desktop;
    requires static org.jspecify;

    exports dev.lapwing.spi;

    provides javax.sound.midi.spi.SoundbankReader with
            dev.lapwing.spi.provider.LapwingSoundbankReader;
    provides javax.sound.sampled.spi.AudioFileReader with
            dev.lapwing.spi.provider.LapwingFileReader;
    provides javax.sound.sampled.spi.AudioFileWriter with
            dev.lapwing.spi.provider.LapwingFileWriter;
    provides javax.sound.sampled.spi.FormatConversionProvider with
            dev.lapwing.spi.provider.LapwingConverter;
}
