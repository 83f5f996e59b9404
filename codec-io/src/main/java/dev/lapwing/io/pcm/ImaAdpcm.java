package dev.lapwing.io.pcm;

import dev.lapwing.model.SampleType;

/** IMA ADPCM as WAV stores it: each channel's first sample, then eight codes of each channel in turn. */
public record ImaAdpcm(int channels, int blockBytes) implements Coding {
    private static final int WORD = 4;

    @Override
    public int framesInBlock(int bytes) {
        int words = bytes / (WORD * channels);
        if (words == 0) {
            return 0;
        }
        // With nothing to interleave, a mono block may end inside a word.
        return 1 + 2 * (channels == 1 ? bytes - WORD : WORD * (words - 1));
    }

    @Override
    public SampleType sampleType() {
        return SampleType.INT16;
    }

    @Override
    public void decode(byte[] in, int length, float[] out) {
        ImaPredictor predictor = new ImaPredictor();
        int first = 0;
        for (int block = 0; block + WORD * channels <= length; block += blockBytes) {
            int frames = framesInBlock(Math.min(blockBytes, length - block));
            for (int channel = 0; channel < channels; channel++) {
                int header = block + WORD * channel;
                predictor.start(in[header + 1] << 8 | (in[header] & 0xFF), in[header + 2] & 0xFF);
                out[first + channel] = predictor.current();
                for (int i = 0; i < frames - 1; i++) {
                    int codes = in[header + WORD * channels * (1 + i / 8) + i % 8 / 2];
                    out[first + (i + 1) * channels + channel] = predictor.next(codes >> (4 * (i % 2)));
                }
            }
            first += frames * channels;
        }
    }
}
