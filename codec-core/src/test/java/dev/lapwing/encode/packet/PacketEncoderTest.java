package dev.lapwing.encode.packet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lapwing.coding.PacketDecoder;
import dev.lapwing.coding.PacketLayout;
import dev.lapwing.history.Links;
import dev.lapwing.model.StreamFormat;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PacketEncoderTest {
    private static final int[] RATES = {1000, 2600, 8000, 11_025, 22_050, 48_000, 384_000};
    private static final int[] CHANNELS = {1, 2, 2, 3, 5};
    private static final float[] GAINS = {0, 1e-30f, 1e-7f, 1e-3f, 1, 1, 1, 32_768};

    /** Seam patches and the stated peak rest on the encoder knowing its decoded samples to the bit. */
    @Property(tries = 80, seed = "1")
    void anySignalDecodesToWhatTheEncoderForesaw(@ForAll long seed) {
        Random random = new Random(seed);
        StreamFormat format =
                StreamFormat.of(RATES[random.nextInt(RATES.length)], CHANNELS[random.nextInt(CHANNELS.length)]);
        int effort = random.nextInt(10);
        int bandwidth = new int[] {0, 0, 300, Integer.MAX_VALUE}[random.nextInt(4)];
        int packet = PacketLayout.of(format.sampleRate(), format.channels()).packetFrames();
        int length = 1 + random.nextInt(packet + packet / 4);
        PacketPlanner planner = new PacketPlanner(format, effort, bandwidth);
        int version = random.nextBoolean() ? 1 : 3;
        PacketEncoder encoder = new PacketEncoder(version, format);
        PacketDecoder decoder = new PacketDecoder(version, format.sampleRate(), format.channels());
        float[][] padded = awkwardSignal(random, format.channels(), planner.margin(), length);

        for (int start = 0; start < length; start += packet) {
            int from = start;
            int frames = Math.min(packet, length - start);
            float[][] span = Arrays.stream(padded)
                    .map(x -> Arrays.copyOfRange(x, from, from + packet + 2 * planner.margin()))
                    .toArray(float[][]::new);
            float[][] foreseen = new float[span.length][packet];
            float[][] decoded = new float[span.length][packet];
            int[] overlaps = new int[span.length];
            PacketJob job = planner.plan(span, frames, length - start - frames);

            byte[] payload = encoder.encode(job, random.nextInt(19) - 4, foreseen, 0, overlaps);
            decoder.open(payload, 0, payload.length, frames, new Links());
            while (decoder.hasBlock()) {
                decoder.decodeBlock(decoded, 0);
            }

            for (int channel = 0; channel < span.length; channel++) {
                assertThat(Arrays.mismatch(decoded[channel], foreseen[channel])).isEqualTo(-1);
                assertThat(decoder.leftOverlap(channel)).isEqualTo(overlaps[channel]);
                assertThat(energy(decoded[channel])).isLessThan(4 * energy(padded) + 1e-20);
            }
        }
    }

    /** Stretches of noise, tones, clicks, DC and copies of the channel before, at wildly different levels. */
    private static float[][] awkwardSignal(Random random, int channels, int margin, int length) {
        float[][] x = new float[channels][margin + length];
        for (int channel = 0; channel < channels; channel++) {
            for (int at = margin; at < margin + length; ) {
                int kind = random.nextInt(6);
                float gain = GAINS[random.nextInt(GAINS.length)];
                double turn = random.nextDouble() * Math.PI;
                for (int end = Math.min(margin + length, at + 1 + random.nextInt(length)); at < end; at++) {
                    x[channel][at] = switch (kind) {
                        case 0 -> gain * (2 * random.nextFloat() - 1);
                        case 1 -> gain * (float) Math.sin(turn * at);
                        case 2 -> at % 1501 == 0 ? gain : 0;
                        case 3 -> gain;
                        default -> channel == 0 ? 0 : -0.7f * x[channel - 1][at];
                    };
                }
            }
        }
        return x;
    }

    private static double energy(float[]... channels) {
        double sum = 0;
        for (float[] channel : channels) {
            for (float sample : channel) {
                sum += (double) sample * sample;
            }
        }
        return sum;
    }
}
