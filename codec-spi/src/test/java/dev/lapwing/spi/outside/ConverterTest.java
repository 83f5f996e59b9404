package dev.lapwing.spi.outside;

import static dev.lapwing.spi.LapwingSound.ENCODING;
import static javax.sound.sampled.AudioFormat.Encoding.PCM_FLOAT;
import static javax.sound.sampled.AudioFormat.Encoding.PCM_SIGNED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.lapwing.LapwingDecoder;
import dev.lapwing.model.Metadata;
import dev.lapwing.spi.LapwingSound;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.spi.FormatConversionProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConverterTest {
    @ParameterizedTest
    @CsvSource({
        "PCM_SIGNED,16,false",
        "PCM_SIGNED,16,true",
        "PCM_UNSIGNED,24,false",
        "PCM_UNSIGNED,8,false",
        "PCM_SIGNED,24,true",
        "PCM_SIGNED,32,false",
        "PCM_FLOAT,32,true"
    })
    void convertsInBothDirections(String encoding, int bits, boolean bigEndian) throws Exception {
        AudioFormat format =
                new AudioFormat(new AudioFormat.Encoding(encoding), 8000, bits, 2, bits / 4, 8000, bigEndian);
        AudioInputStream encoded = AudioSystem.getAudioInputStream(ENCODING, Sounds.pcm(3000));
        AudioInputStream decoded = AudioSystem.getAudioInputStream(format, encoded);
        assertThat(decoded.getFormat().matches(format)).isTrue();
        byte[] pcm = AudioSystem.getAudioInputStream(Sounds.PCM, decoded).readAllBytes();
        assertThat(pcm).hasSize(12_000);
        assertThat(Sounds.snr(pcm)).isGreaterThan(15);
    }

    @Test
    void floatsAreTheDecodersOwn() throws Exception {
        byte[] file = Sounds.lpw(3000, Metadata.EMPTY);
        float[] expected = new float[6000];
        LapwingDecoder.open(ByteBuffer.wrap(file)).read(expected, 0, 3000);
        AudioInputStream floats = AudioSystem.getAudioInputStream(PCM_FLOAT, encoded(file));
        assertThat(floats.getFrameLength()).isEqualTo(3000);
        float[] actual = new float[6000];
        ByteBuffer.wrap(floats.readAllBytes())
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer()
                .get(actual);
        assertThat(actual).isEqualTo(expected);
    }

    @Test
    void wildcardsAreFilledAndWrongValuesRefused() throws Exception {
        byte[] file = Sounds.lpw(10, Metadata.EMPTY);
        AudioFormat vague = new AudioFormat(PCM_SIGNED, -1, -1, -1, -1, -1, false);
        assertThat(AudioSystem.getAudioInputStream(vague, encoded(file))
                        .getFormat()
                        .matches(Sounds.PCM))
                .isTrue();
        assertThat(AudioSystem.isConversionSupported(LapwingSound.FORMAT, Sounds.PCM))
                .isTrue();
        AudioFormat resampled = new AudioFormat(44_100, 16, 2, true, false);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> AudioSystem.getAudioInputStream(resampled, encoded(file)));
    }

    @Test
    void theBitRateChangesTheSize() throws Exception {
        assertThat(sizeAt(16_000) * 3 / 2).isLessThan(sizeAt(48_000));
    }

    @Test
    void convertedAudioCanBeWritten() throws Exception {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        AudioSystem.write(AudioSystem.getAudioInputStream(ENCODING, Sounds.pcm(3000)), LapwingSound.TYPE, out);
        assertThat(Sounds.snr(Sounds.open(out.toByteArray()).readAllBytes())).isGreaterThan(15);
    }

    @Test
    void noConversionOfPcmToPcmIsClaimed() {
        FormatConversionProvider converter = Sounds.provider(FormatConversionProvider.class);
        assertThat(converter.getTargetEncodings(Sounds.PCM)).containsExactly(ENCODING);
        assertThat(converter.getTargetFormats(PCM_FLOAT, Sounds.PCM)).isEmpty();
        assertThat(converter.isConversionSupported(new AudioFormat(8000, 24, 2, true, true), Sounds.PCM))
                .isFalse();
    }

    private static AudioInputStream encoded(byte[] file) {
        return new AudioInputStream(new ByteArrayInputStream(file), LapwingSound.FORMAT, AudioSystem.NOT_SPECIFIED);
    }

    private static int sizeAt(int bitRate) throws Exception {
        AudioFormat target = new AudioFormat(ENCODING, -1, -1, -1, -1, -1, false, Map.of("bitrate", bitRate));
        return AudioSystem.getAudioInputStream(target, Sounds.pcm(48_000)).readAllBytes().length;
    }
}
