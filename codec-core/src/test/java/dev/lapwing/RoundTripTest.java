package dev.lapwing;

import static dev.lapwing.Clip.FAST;
import static dev.lapwing.Clip.PACKET;
import static dev.lapwing.Clip.STEREO;
import static dev.lapwing.Clip.TAIL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lapwing.container.Timeline;
import dev.lapwing.error.DamagedStreamException;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.SampleType;
import dev.lapwing.model.StreamFormat;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RoundTripTest {
    static IntStream lengths() {
        return IntStream.of(1, 128, TAIL, 2 * TAIL, PACKET - TAIL, PACKET, PACKET + TAIL, 2 * PACKET, 3 * PACKET)
                .flatMap(edge -> IntStream.of(edge - 1, edge, edge + 1));
    }

    @ParameterizedTest
    @MethodSource("lengths")
    void exactlyTheFramesComeBackWithoutDelay(int frames) throws IOException {
        Clip clip = Clip.of(frames);
        byte[] stream = clip.encode(FAST);

        float[] decoded = Clip.decode(stream);

        assertThat(decoded).hasSize(2 * frames);
        assertThat(Clip.open(stream).info().frames()).isEqualTo(frames);
        assertThat(Clip.readAll(Clip.open(stream, false, DecoderOptions.DEFAULT)))
                .isEqualTo(decoded);
        assertThat(frames < 100 || clip.snr(decoded) > 12).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"1000, 1, 0, INT8", "44100, 6, 63, INT24", "8000, 3, -2147483645, INT32", "384000, 64, 0, FLOAT32"})
    void everyFormatComesBackWithItsChannelsInOrder(int rate, int channels, int mask, SampleType type)
            throws IOException {
        StreamFormat format = new StreamFormat(rate, channels, mask, type);
        Clip clip = Clip.of(format, Timeline.of(format).packetFrames() + 100);
        byte[] stream = clip.encode(FAST.withBandwidth(EncoderOptions.FULL_BANDWIDTH));

        assertThat(Clip.open(stream).format()).isEqualTo(format);
        assertThat(clip.snr(Clip.decode(stream))).isGreaterThan(10);
    }

    @Test
    void moreThan64ChannelsAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> StreamFormat.of(48_000, 65))
                .withMessageContaining("1 to 64");
    }

    @Test
    void digitalSilenceStaysSilentAndCostsEightBytesAPacket() {
        byte[] stream = new Clip(STEREO, new float[20 * PACKET]).encode();

        assertThat(Clip.decode(stream)).isEqualTo(new float[20 * PACKET]);
        assertThat(Forge.split(stream).subList(1, 10)).allMatch(packet -> packet.length == 8);
    }

    @Test
    void aShortEffectCarriesAtMost80BytesOfContainer() {
        assertThat(new Clip(StreamFormat.of(48_000, 2), new float[2 * 48_000]).encode())
                .hasSizeLessThanOrEqualTo(70);
    }

    @Test
    void loudFloatsSurviveAndShortsSaturate() throws IOException {
        Clip clip = Clip.of(PACKET + 500);
        for (int i = 0; i < clip.samples().length; i++) {
            clip.samples()[i] *= 8;
        }
        byte[] stream = clip.encode();
        float[] floats = Clip.decode(stream);
        short[] shorts = new short[floats.length];
        Clip.open(stream).read(shorts, 0, clip.frames());

        float peak = 0;
        short[] expected = new short[floats.length];
        for (int i = 0; i < floats.length; i++) {
            expected[i] = (short) Math.max(-32768, Math.min(32767, Math.rint(floats[i] * 32768.0)));
            peak = Math.max(peak, Math.abs(floats[i]));
        }
        assertThat(shorts).isEqualTo(expected);
        assertThat(Clip.open(stream).info().peak()).isEqualTo(peak).isGreaterThan(3);
    }

    @Test
    void nonFiniteSamplesBecomeZeroAndHugeOnesStayFinite() {
        Clip clean = Clip.of(1000);
        Clip dirty = Clip.of(1000);
        Arrays.fill(clean.samples(), 10, 12, 0);
        dirty.samples()[10] = Float.NaN;
        dirty.samples()[11] = Float.NEGATIVE_INFINITY;
        assertThat(dirty.encode()).isEqualTo(clean.encode());

        Arrays.fill(dirty.samples(), 100, 900, Float.MAX_VALUE);
        float[] decoded = Clip.decode(dirty.encode());
        assertThat(IntStream.range(0, decoded.length)).allMatch(i -> Float.isFinite(decoded[i]));
    }

    @Test
    void theBytesDoNotDependOnHowSamplesAreWritten() throws IOException {
        Clip clip = Clip.of(3 * PACKET + 7);
        short[] shorts = new short[clip.samples().length + 3];
        for (int i = 0; i < clip.samples().length; i++) {
            shorts[i + 3] = (short) (clip.samples()[i] * 32768);
            clip.samples()[i] = shorts[i + 3] / 32768f;
        }
        ByteBuffer buffer = ByteBuffer.allocateDirect(1 << 18);
        try (LapwingEncoder encoder = LapwingEncoder.open(buffer, STEREO, Metadata.EMPTY, FAST)) {
            Random random = new Random(1);
            for (int done = 0; done < clip.frames(); ) {
                int count = Math.min(clip.frames() - done, random.nextInt(700));
                encoder.write(shorts, 3 + 2 * done, count);
                done += count;
            }
        }
        assertThat(buffer.flip()).isEqualTo(ByteBuffer.wrap(clip.encode(FAST)));
    }

    @Test
    void filesAndChannelsWorkAndAChannelStartsAtItsPosition(@TempDir Path folder) throws IOException {
        Clip clip = Clip.of(2 * PACKET);
        float[] expected = Clip.decode(clip.encode(FAST));
        Path file = folder.resolve("a.lpw");
        StreamInfo written;
        try (LapwingEncoder encoder = LapwingEncoder.open(file, STEREO, Metadata.EMPTY, FAST)) {
            clip.writeTo(encoder);
            written = encoder.finish();
        }
        assertThat(Lapwing.info(file)).isEqualTo(written);
        assertThat(written.bitRate()).isEqualTo(Math.round(8 * Files.size(file) / written.seconds()));
        try (LapwingDecoder decoder = LapwingDecoder.open(file)) {
            assertThat(Clip.readAll(decoder)).isEqualTo(expected);
        }

        Path pack = Files.write(folder.resolve("pack"), new byte[100]);
        SeekableByteChannel out = Files.newByteChannel(pack, StandardOpenOption.APPEND);
        try (LapwingEncoder encoder = LapwingEncoder.open(out, STEREO, Metadata.EMPTY, FAST)) {
            clip.writeTo(encoder);
        }
        SeekableByteChannel in = Files.newByteChannel(pack).position(100);
        try (LapwingDecoder decoder = LapwingDecoder.open(in)) {
            assertThat(Clip.readAll(decoder)).isEqualTo(expected);
        }
        assertThat(in.isOpen() || out.isOpen()).isFalse();
    }

    @Test
    void aPipeKnowsAPromisedLengthAtOnceAndAnyOtherAtItsEnd() throws IOException {
        Clip clip = Clip.of(2 * PACKET + 5);
        assertThat(Clip.open(clip.encode(), false, DecoderOptions.DEFAULT)
                        .info()
                        .frames())
                .isEqualTo(clip.frames());

        byte[] stream = clip.encode(FAST);
        LapwingDecoder decoder = LapwingDecoder.open(new ByteArrayInputStream(stream) {
            @Override
            public synchronized int read(byte[] bytes, int offset, int length) {
                return super.read(bytes, offset, Math.min(length, 3));
            }
        });
        assertThat(decoder.info().frames()).isEqualTo(-1);
        assertThat(Clip.readAll(decoder)).isEqualTo(Clip.decode(stream));
        assertThat(decoder.info()).isEqualTo(Clip.open(stream).info());
        assertThat(Lapwing.info(new ByteArrayInputStream(stream))).isEqualTo(decoder.info());
    }

    @Test
    void aBrokenPromiseOrAnAbortNeverLeavesAStreamThatLooksWhole() throws IOException {
        Clip clip = Clip.of(3 * PACKET);
        assertThatIllegalStateException().isThrownBy(() -> clip.encode(FAST.withLength(clip.frames() - 1)));
        assertThatIllegalStateException().isThrownBy(() -> clip.encode(FAST.withLength(clip.frames() + 1)));

        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (LapwingEncoder encoder = LapwingEncoder.open(out, STEREO, Metadata.EMPTY, FAST)) {
            clip.writeTo(encoder);
            encoder.abort();
            assertThatIllegalStateException().isThrownBy(() -> clip.writeTo(encoder));
        }
        assertThatThrownBy(() -> Clip.readAll(Clip.open(out.toByteArray())))
                .isInstanceOf(DamagedStreamException.class)
                .hasMessageContaining("cut off");
    }

    @Test
    void misuseGetsTheUsualExceptions() throws IOException {
        LapwingDecoder decoder = Clip.open(Clip.of(10).encode());
        assertThatThrownBy(() -> decoder.read(new float[5], 0, 3)).isInstanceOf(IndexOutOfBoundsException.class);
        assertThatIllegalArgumentException().isThrownBy(() -> decoder.seek(-1));
        assertThatIllegalArgumentException().isThrownBy(() -> FAST.withQuality(Double.NaN));
        assertThatIllegalArgumentException().isThrownBy(() -> FAST.withEffort(10));
        decoder.close();
        assertThatThrownBy(() -> decoder.read(new float[2], 0, 1)).hasMessageContaining("closed");
    }
}
