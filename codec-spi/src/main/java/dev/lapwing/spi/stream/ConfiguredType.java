package dev.lapwing.spi.stream;

import dev.lapwing.EncoderOptions;
import dev.lapwing.model.Metadata;
import javax.sound.sampled.AudioFileFormat;

/** Lapwing's file type with settings attached: the one argument of {@code AudioSystem.write} that can carry them. */
public final class ConfiguredType extends AudioFileFormat.Type {
    final EncoderOptions options;
    final Metadata metadata;

    private ConfiguredType(EncoderOptions options, Metadata metadata) {
        super(SoundNames.TYPE.toString(), SoundNames.TYPE.getExtension());
        this.options = options;
        this.metadata = metadata;
    }

    public static AudioFileFormat.Type of(EncoderOptions options, Metadata metadata) {
        return new ConfiguredType(options, metadata);
    }
}
