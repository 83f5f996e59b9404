package dev.lapwing.coding;

import dev.lapwing.entropy.RansDecoder;
import dev.lapwing.entropy.SymbolSink;

/**
 * Codes one channel of one block after another: steps, levels, noise fill. It holds what each leaves for the next, and
 * shows an encoder the contexts that its choices will be coded in.
 */
public final class SpectrumCoder {
    private final ChannelHistory[] histories;
    private final StepCoder steps;
    private final OldLevelCoder levels;
    private final NoiseFill fill;
    private Trellis trellis = Trellis.STATES_8;

    SpectrumCoder(EntropyModel model, int channels, int longestBlock) {
        histories = new ChannelHistory[channels];
        for (int channel = 0; channel < channels; channel++) {
            histories[channel] = new ChannelHistory();
        }
        steps = new StepCoder(model);
        levels = new OldLevelCoder(model, channels, longestBlock);
        fill = new NoiseFill(model);
    }

    /** Makes room for longer blocks than it was made for. */
    void grow(int longestBlock) {
        levels.grow(longestBlock);
    }

    void startGroup(int channels, Trellis groupTrellis) {
        trellis = groupTrellis;
        for (int channel = 0; channel < channels; channel++) {
            histories[channel].clear();
        }
    }

    /** Whether a channel has sounded in this packet. If not, its first step is sent as it is. */
    public boolean hasHistory(int channel) {
        return histories[channel].size > 0;
    }

    /** The predictions that the next channel's steps will be coded against. */
    public StepCoder stepPredictions(Block block, int channel, int firstStep) {
        steps.prepare(block, channel, histories[channel], firstStep);
        return steps;
    }

    /** Writes the steps, and returns the contexts that the levels will be coded in. */
    public OldLevelContext writeSteps(SymbolSink sink, Block block, int channel, QuantisedSpectrum spectrum) {
        steps.write(sink, block, channel, histories[channel], spectrum);
        levels.prepare(block, channel, histories[channel], spectrum);
        return levels.context();
    }

    /** The context of a group's fill, once the levels and the fills below it are chosen. */
    public int fillContext(Block block, int channel, int band, QuantisedSpectrum spectrum) {
        return NoiseFill.context(block, band, histories[channel], spectrum);
    }

    /** Writes what follows the steps, and ends the channel. */
    public void writeLevelsAndFill(SymbolSink sink, Block block, int channel, QuantisedSpectrum spectrum) {
        levels.write(sink, block, trellis, spectrum);
        fill.write(sink, block, histories[channel], spectrum);
        remember(block, histories[channel], spectrum);
    }

    void read(RansDecoder in, Block block, int channel, QuantisedSpectrum spectrum) {
        steps.read(in, block, channel, histories[channel], spectrum);
        levels.prepare(block, channel, histories[channel], spectrum);
        levels.read(in, block, trellis, spectrum);
        fill.read(in, block, histories[channel], spectrum);
        remember(block, histories[channel], spectrum);
    }

    private void remember(Block block, ChannelHistory history, QuantisedSpectrum spectrum) {
        steps.remember(block, history, spectrum);

        block.bands().store(spectrum.fills, spectrum.activeBands, history.fills);
        history.size = spectrum.activeBands > 0 || history.size > 0 ? block.size() : 0;
    }
}
