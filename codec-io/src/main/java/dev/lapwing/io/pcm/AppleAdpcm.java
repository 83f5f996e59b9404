package dev.lapwing.io.pcm;

import dev.lapwing.model.SampleType;

/** IMA ADPCM as AIFC stores it ("ima4"): a packet of 64 samples for each channel in turn. */
public final class AppleAdpcm implements Coding {
    private static final int PACKET_BYTES = 34;
    private static final int PACKET_FRAMES = 64;

    private final ImaPredictor[] predictors;

    public AppleAdpcm(int channels) {
        predictors = new ImaPredictor[channels];
        for (int channel = 0; channel < channels; channel++) {
            predictors[channel] = new ImaPredictor();
        }
    }

    @Override
    public int channels() {
        return predictors.length;
    }

    @Override
    public int blockBytes() {
        return PACKET_BYTES * channels();
    }

    @Override
    public int framesInBlock(int bytes) {
        return bytes < blockBytes() ? 0 : PACKET_FRAMES;
    }

    @Override
    public SampleType sampleType() {
        return SampleType.INT16;
    }

    @Override
    public void decode(byte[] in, int length, float[] out) {
        int channels = channels();
        for (int packet = 0; packet < length / blockBytes() * channels; packet++) {
            int at = packet * PACKET_BYTES;
            int first = packet / channels * PACKET_FRAMES * channels + packet % channels;
            ImaPredictor predictor = predictors[packet % channels];
            predictor.resume(in[at] << 8 | (in[at + 1] & 0x80), in[at + 1] & 0x7F);
            for (int i = 0; i < PACKET_FRAMES; i++) {
                out[first + i * channels] = predictor.next(in[at + 2 + i / 2] >> (4 * (i % 2)));
            }
        }
    }
}
