package dev.lapwing.coding;

import dev.lapwing.entropy.RansDecoder;
import dev.lapwing.entropy.SymbolSink;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Codes one channel of one block after another: steps, levels, noise fill. It holds what each leaves for the next, and
 * shows an encoder the contexts that its choices will be coded in.
 */
public final class SpectrumCoder {
    private final ChannelMemory[] memories;
    private final StepCoder steps;
    private final LevelCoder levels;

    /** The level coder that an encoder chooses for, whichever version it writes. */
    private final @Nullable PairCoder pairs;

    private final NoiseFill fill;
    private Trellis trellis = Trellis.STATES_8;

    SpectrumCoder(EntropyModel model, int channels, int longestBlock, boolean encodes) {
        memories = new ChannelMemory[channels];
        for (int channel = 0; channel < channels; channel++) {
            memories[channel] = new ChannelMemory();
        }
        steps = new StepCoder(model);
        pairs = model.hasPairs() || encodes ? new PairCoder(model.withPairs(), channels, longestBlock) : null;
        levels = model.hasPairs() ? Objects.requireNonNull(pairs) : new OldLevelCoder(model, channels, longestBlock);
        fill = new NoiseFill(model);
    }

    LevelCoder levels() {
        return levels;
    }

    /** The contexts that the levels of the channel in hand are priced in. */
    public PairContext levelContext() {
        return Objects.requireNonNull(pairs).context();
    }

    void startGroup(int channels, Trellis groupTrellis) {
        trellis = groupTrellis;
        for (int channel = 0; channel < channels; channel++) {
            memories[channel].clear();
        }
    }

    /** Whether a channel has sounded in this packet. If not, its first step is sent as it is. */
    public boolean hasSounded(int channel) {
        return memories[channel].size > 0;
    }

    /** The predictions that the next channel's steps will be coded against. */
    public StepCoder stepPredictions(Block block, int channel, int firstStep) {
        steps.prepare(block, channel, memories[channel], firstStep);
        return steps;
    }

    /** Writes the steps, on which the contexts of the levels depend. */
    public void writeSteps(SymbolSink sink, Block block, int channel, QuantisedSpectrum spectrum) {
        steps.write(sink, block, channel, memories[channel], spectrum);
        levels.prepare(block, channel, memories[channel], spectrum);
        if (pairs != null && pairs != levels) {
            pairs.prepare(block, channel, memories[channel], spectrum);
        }
    }

    /** The context of a group's fill, once the levels and the fills below it are chosen. */
    public int fillContext(Block block, int channel, int band, QuantisedSpectrum spectrum) {
        return fill.context(block, band, memories[channel], spectrum);
    }

    /** Writes what follows the steps, and ends the channel. */
    public void writeLevelsAndFill(SymbolSink sink, Block block, int channel, QuantisedSpectrum spectrum) {
        levels.write(sink, block, trellis, spectrum);
        if (pairs != null && pairs != levels) {
            pairs.write(SymbolSink.NOWHERE, block, trellis, spectrum);
        }
        fill.write(sink, block, memories[channel], spectrum);
        remember(block, memories[channel], spectrum);
    }

    void read(RansDecoder in, Block block, int channel, QuantisedSpectrum spectrum) {
        steps.read(in, block, channel, memories[channel], spectrum);
        levels.prepare(block, channel, memories[channel], spectrum);
        levels.read(in, block, trellis, spectrum);
        fill.read(in, block, memories[channel], spectrum);
        remember(block, memories[channel], spectrum);
    }

    private void remember(Block block, ChannelMemory memory, QuantisedSpectrum spectrum) {
        steps.remember(block, memory, spectrum);

        block.bands().store(spectrum.fills, spectrum.activeBands, memory.fills);
        memory.size = spectrum.activeBands > 0 || memory.size > 0 ? block.size() : 0;
    }
}
