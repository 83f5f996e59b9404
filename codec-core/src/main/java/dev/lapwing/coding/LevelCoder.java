package dev.lapwing.coding;

import dev.lapwing.entropy.RansDecoder;
import dev.lapwing.entropy.SymbolSink;

/** Codes the levels of one spectrum after another. It is what the versions of the format differ in. */
interface LevelCoder {
    /** Makes room for longer blocks than it was made for. */
    void grow(int longestBlock);

    /** Starts on a payload, which may hold levels apart from its symbols. */
    default void open(byte[] payload, int from, int length) {}

    /** Returns how many bytes those levels took. */
    default int close() {
        return 0;
    }

    /** Turns to a spectrum whose steps are known. */
    void prepare(Block block, int channel, ChannelMemory memory, QuantisedSpectrum spectrum);

    void write(SymbolSink sink, Block block, Trellis trellis, QuantisedSpectrum spectrum);

    void read(RansDecoder in, Block block, Trellis trellis, QuantisedSpectrum spectrum);
}
