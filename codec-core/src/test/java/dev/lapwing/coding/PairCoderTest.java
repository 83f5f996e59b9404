package dev.lapwing.coding;

import static dev.lapwing.coding.PlainPairs.MODEL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lapwing.coding.PlainPairs.Pair;
import dev.lapwing.entropy.Distributions;
import dev.lapwing.entropy.MalformedPacketException;
import dev.lapwing.entropy.RansDecoder;
import dev.lapwing.entropy.SymbolSink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The writing and reading of pairs, beside {@link PlainPairs}, on spectra from silence to the largest levels. */
class PairCoderTest {
    private static final int CHANNELS = 3;
    private static final int LONGEST = Lengths.LONGEST_BLOCK;
    private static final Bands[] BANDS = Bands.byRung(48_000, LONGEST);
    private static final int[] SIZES = IntStream.range(Lengths.rungOf(Lengths.SHORTEST_BLOCK), Lengths.COUNT)
            .map(Lengths::at)
            .toArray();

    // These last from try to try, as they do from packet to packet.
    private final PairCoder writing = new PairCoder(MODEL, CHANNELS, LONGEST);
    private final PairCoder reading = new PairCoder(MODEL, CHANNELS, LONGEST);
    private final PayloadWriter out = new PayloadWriter(MODEL);

    /** One channel of one block, and the size that its memory has. */
    private record Part(Block block, int channel, int lastSize, QuantisedSpectrum spectrum) {
        void prepare(PairCoder coder) {
            ChannelMemory memory = new ChannelMemory();
            memory.size = lastSize;
            coder.prepare(block, channel, memory, spectrum);
        }
    }

    @Property(tries = 60, seed = "1")
    void theContextsAreTheTwins(@ForAll long seed, @ForAll @IntRange(max = 16) int bits) {
        assertContexts(packet(new Random(seed), bits));
    }

    @Example
    void thePastIsCarriedFromEveryBlockSizeToEveryOther() {
        Random random = new Random(1);
        for (int from : SIZES) {
            for (int to : SIZES) {
                Block block = block(from, Block.FULL_BANDWIDTH);
                Block next = block(to, Block.FULL_BANDWIDTH);
                assertContexts(List.of(
                        new Part(block, 0, 0, spectrum(random, block, block.bandCount() - random.nextInt(2), 4)),
                        new Part(next, 0, from, spectrum(random, next, next.bandCount(), 4))));
            }
        }
    }

    @Property(tries = 60, seed = "2")
    void theTwinReadsWhatIsWritten(@ForAll long seed, @ForAll @IntRange(max = 16) int bits) {
        List<Part> parts = packet(new Random(seed), bits);
        Recorder recorder = new Recorder();
        write(parts, recorder);
        byte[] symbols = recorder.symbols.finish();

        write(parts, out);
        byte[] payload = out.finish();

        assertThat(Arrays.copyOf(payload, symbols.length)).isEqualTo(symbols);
        if (recorder.pairs.isEmpty()) {
            assertThat(payload).hasSameSizeAs(symbols);
        } else {
            assertThat(PlainPairs.read(payload, symbols.length, recorder.pairs)).isEqualTo(recorder.pairs);
        }
    }

    @Property(tries = 100, seed = "3")
    void theReaderReadsWhatIsWritten(@ForAll long seed, @ForAll @IntRange(max = 16) int bits) {
        List<Part> parts = packet(new Random(seed), bits);
        write(parts, out);

        assertReadsBack(parts, out.finish());
    }

    @Property(tries = 40, seed = "4")
    void aPayloadThatIsRefusedLeavesNothingBehind(@ForAll long seed, @ForAll @IntRange(min = 2, max = 16) int bits) {
        Random random = new Random(seed);
        Block block = block(2048, Block.FULL_BANDWIDTH);
        List<Part> parts = List.of(
                new Part(block, 0, 0, spectrum(random, block, block.bandCount(), bits)),
                new Part(block, 0, 2048, spectrum(random, block, block.bandCount(), bits)));
        write(parts, out);
        byte[] payload = out.finish();

        byte[] cut = Arrays.copyOf(payload, random.nextInt(1, payload.length));
        assertThatThrownBy(() -> read(parts, cut)).isInstanceOf(MalformedPacketException.class);
        assertReadsBack(parts, payload);
    }

    @Property(tries = 50, seed = "5")
    void theRingGivesTheBitsOfAPayloadOfAnyLengthAndNoMore(
            @ForAll long seed, @ForAll @IntRange(max = 9000) int length) {
        Random random = new Random(seed);
        byte[] bytes = new byte[length + 6];
        random.nextBytes(bytes);
        PlainPairs.Bits plain = new PlainPairs.Bits(Arrays.copyOfRange(bytes, 3, 3 + length));
        PairReader.Bits ring = new PairReader.Bits();
        ring.open(bytes, 3, length);

        while (plain.position < 8 * length) {
            ring.refill();
            int end = Math.min(
                    8 * length, plain.position + (random.nextBoolean() ? PairReader.Bits.AHEAD : random.nextInt(100)));
            List<Integer> taken = new ArrayList<>();
            List<Integer> expected = new ArrayList<>();
            while (plain.position < end) {
                int count = Math.min(end - plain.position, random.nextInt(17));
                taken.add(ring.take(count));
                expected.add(plain.take(count));
            }
            assertThat(taken).isEqualTo(expected);
        }
        ring.refill();
        ring.take(1);
        assertThatThrownBy(ring::refill).isInstanceOf(MalformedPacketException.class);
    }

    private void assertContexts(List<Part> parts) {
        PlainPairs twin = new PlainPairs(CHANNELS);
        parts.forEach(part -> twin.add(part.block, part.channel, part.lastSize, part.spectrum));
        Recorder recorder = new Recorder();

        write(parts, recorder);

        assertThat(recorder.flagContexts).isEqualTo(twin.flagContexts);
        assertThat(recorder.pairs).isEqualTo(twin.pairs);
    }

    private void assertReadsBack(List<Part> parts, byte[] payload) {
        List<QuantisedSpectrum> spectra = read(parts, payload);
        for (int i = 0; i < parts.size(); i++) {
            assertThat(spectra.get(i).coded).isEqualTo(parts.get(i).spectrum.coded);
            assertThat(spectra.get(i).levels).isEqualTo(parts.get(i).spectrum.levels);
        }
    }

    private void write(List<Part> parts, SymbolSink sink) {
        // A real payload has symbols even if it has no active band.
        sink.bits(0, 1);
        for (Part part : parts) {
            part.prepare(writing);
            writing.write(sink, part.block, Trellis.STATES_8, part.spectrum);
        }
    }

    private List<QuantisedSpectrum> read(List<Part> parts, byte[] payload) {
        RansDecoder in = new RansDecoder();
        in.open(payload, 0, payload.length);
        reading.open(payload, 0, payload.length);
        in.bits(1);
        List<QuantisedSpectrum> spectra = new ArrayList<>();
        for (Part part : parts) {
            QuantisedSpectrum spectrum = new QuantisedSpectrum(part.block.size());
            spectrum.activeBands = part.spectrum.activeBands;
            System.arraycopy(part.spectrum.steps, 0, spectrum.steps, 0, Bands.MOST);
            part.prepare(reading);
            reading.read(in, part.block, Trellis.STATES_8, spectrum);
            spectra.add(spectrum);
        }
        in.close(reading.close());
        return spectra;
    }

    /** Two groups of a few blocks each. */
    private static List<Part> packet(Random random, int bits) {
        List<Part> parts = new ArrayList<>();
        for (int group = 0; group < 2; group++) {
            int[] lastSizes = new int[1 + random.nextInt(CHANNELS)];
            int bandwidth = random.nextBoolean() ? Block.FULL_BANDWIDTH : 1 + random.nextInt(Block.FULL_BANDWIDTH);
            int size = 0;
            for (int blocks = 1 + random.nextInt(3); blocks > 0; blocks--) {
                size = size > 0 && random.nextBoolean() ? size : SIZES[random.nextInt(SIZES.length)];
                Block block = block(size, bandwidth);
                for (int channel = 0; channel < lastSizes.length; channel++) {
                    int active = Math.max(0, Math.min(block.bandCount(), random.nextInt(-10, 2 * block.bandCount())));
                    parts.add(new Part(block, channel, lastSizes[channel], spectrum(random, block, active, bits)));
                    lastSizes[channel] = active > 0 || lastSizes[channel] > 0 ? size : 0;
                }
            }
        }
        return parts;
    }

    private static Block block(int size, int bandwidth) {
        return new Block(BANDS[Lengths.rungOf(size)], 0, bandwidth);
    }

    /** Indexes have up to so many bits. With 0 no band is coded, and with more than 14 many are the largest. */
    private static QuantisedSpectrum spectrum(Random random, Block block, int activeBands, int bits) {
        QuantisedSpectrum spectrum = new QuantisedSpectrum(block.size());
        spectrum.activeBands = activeBands;
        int[] states = new int[Trellis.LANES];
        for (int band = 0; band < activeBands; band++) {
            spectrum.steps[band] = 100 + random.nextInt(7);
            spectrum.coded[band] = bits > 0 && random.nextInt(6) > 0;
            int bound = 1 << (random.nextBoolean() ? bits : random.nextInt(bits + 1));
            int oneIn = 1 << Math.max(0, random.nextInt(-4, 5));
            for (int k = block.edge(band); spectrum.coded[band] && k < block.edge(band + 1); k++) {
                int index = random.nextInt(oneIn) == 0 ? Math.min(PairTables.LARGEST_INDEX, random.nextInt(bound)) : 0;
                int level = Trellis.level(states[k % Trellis.LANES], index);
                spectrum.levels[k] = (short) (random.nextBoolean() ? level : -level);
                states[k % Trellis.LANES] = Trellis.STATES_8.next(states[k % Trellis.LANES], index);
            }
        }
        return spectrum;
    }

    /** Notes the contexts and the pairs, and writes all but the pairs. */
    private static final class Recorder implements SymbolSink {
        final List<Integer> flagContexts = new ArrayList<>();
        final List<Pair> pairs = new ArrayList<>();
        final PayloadWriter symbols = new PayloadWriter(MODEL);

        @Override
        public void symbol(Distributions table, int context, int symbol) {
            flagContexts.add(context);
            symbols.symbol(table, context, symbol);
        }

        @Override
        public void bits(int value, int count) {
            symbols.bits(value, count);
        }

        @Override
        public void pair(int turn, int context, int first, int second, int negative) {
            pairs.add(new Pair(turn, context, first, second, negative));
        }
    }
}
