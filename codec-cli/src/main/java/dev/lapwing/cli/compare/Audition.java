package dev.lapwing.cli.compare;

import dev.lapwing.cli.common.Json;
import dev.lapwing.cli.common.Scratch;
import dev.lapwing.internal.Downmixer;
import dev.lapwing.model.Downmix;
import dev.lapwing.model.StreamFormat;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The part of the audio that the page shows and plays, in the original and in every version. */
final class Audition {
    /** The longest that it gets. */
    static final int SECONDS = 30;

    private final Span span;
    private final Scratch scratch;
    private final StreamFormat format;
    private final int sampleRate;
    private final AudioPacker packer;
    private final Map<String, Attachment> attachments = new LinkedHashMap<>();
    private final List<Json> versions = new ArrayList<>();

    Audition(List<Comparison> comparisons, Span span, Scratch scratch) {
        this.span = span;
        this.scratch = scratch;
        AlignedPair first = comparisons.get(0).pair();
        format = first.format();
        sampleRate = format.sampleRate();
        packer = new AudioPacker(peak(comparisons));
        addOriginal(first);
        for (Comparison comparison : comparisons) {
            versions.add(addVersion(comparison, "-" + versions.size()));
        }
    }

    private static double peak(List<Comparison> comparisons) {
        return comparisons.stream()
                .map(Comparison::error)
                .mapToDouble(error -> Math.max(error.peakSignal(), error.peakError()))
                .max()
                .orElseThrow();
    }

    private void addOriginal(AlignedPair pair) {
        Spectrogram spectrogram = new Spectrogram(sampleRate, span.frames());
        try (Attachment audio = new Attachment(scratch)) {
            Piece.walk(pair, span, piece -> {
                spectrogram.add(piece, piece.original);
                audio.write(packer.pack(playable(piece.original), piece.frames));
            });
            attachments.put("audio", audio);
        }
        attachments.put("spectrum", Attachment.of(spectrogram.shades(), scratch));
    }

    private Json addVersion(Comparison comparison, String suffix) {
        AlignedPair pair = comparison.pair();
        Spectrogram decoded = new Spectrogram(sampleRate, span.frames());
        Spectrogram error = new Spectrogram(sampleRate, span.frames());
        try (Attachment audio = new Attachment(scratch)) {
            Piece.walk(pair, span, piece -> {
                decoded.add(piece, piece.coded);
                error.add(piece, piece.error());
                audio.write(packer.pack(playable(piece.coded), playable(piece.original), piece.frames));
            });
            attachments.put("audio" + suffix, audio);
        }
        attachments.put("spectrum" + suffix, Attachment.of(decoded.shades(), scratch));
        attachments.put("error" + suffix, Attachment.of(error.shades(), scratch));
        MaskSummary mask = comparison.ratios().over(span);
        return new Json()
                .put("curve", mask.curve().json())
                .put("worstMoments", mask.worstMomentsJson())
                .put("blocks", pair.coded().blocks(span, pair.delay()));
    }

    private float[][] playable(float[][] rows) {
        return rows.length > 2 ? new Downmixer(format, Downmix.STEREO).mix(rows) : rows;
    }

    /** By the ids of their elements in the page. */
    Map<String, Attachment> attachments() {
        return attachments;
    }

    Json version(int index) {
        return versions.get(index);
    }

    Json json() {
        return new Json()
                .put("start", span.start())
                .put("frames", span.frames())
                .put("channels", Math.min(2, format.channels()))
                .put("step", packer.step())
                .put("rows", Spectrogram.ROWS)
                .put("floorDb", Spectrogram.FLOOR_DB);
    }

    /** A picture of an excerpt: a byte for each row of each column, with rows spaced by the square root of frequency. */
    static final class Spectrogram {
        static final int ROWS = 256;
        /** The level of byte 0; byte 255 is full scale. */
        static final int FLOOR_DB = -120;

        private static final int COLUMNS = 1200;

        private final Spectrum spectrum;
        private final long frames;
        private final double[] bins;
        private final byte[] shades = new byte[COLUMNS * ROWS];
        /** Wide columns take several spectra, so that no click falls between two windows. */
        private final int looksPerColumn;

        private int look;

        Spectrogram(int sampleRate, long frames) {
            this.frames = frames;
            spectrum = new Spectrum(sampleRate);
            bins = spectrum.newBins();
            looksPerColumn = (int) (3 * frames / COLUMNS / spectrum.size()) + 1;
        }

        /** {@code rows} are laid out as the piece's own. */
        void add(Piece piece, float[][] rows) {
            int looks = COLUMNS * looksPerColumn;
            for (; look < looks; look++) {
                long centre = (2L * look + 1) * frames / (2L * looks) - piece.start;
                if (centre >= piece.frames) {
                    return;
                }
                spectrum.add(rows, Piece.MARGIN + (int) centre, bins);
                if ((look + 1) % looksPerColumn == 0) {
                    drawColumn(look / looksPerColumn);
                    Arrays.fill(bins, 0);
                }
            }
        }

        private void drawColumn(int column) {
            for (int row = 0; row < ROWS; row++) {
                double power = 0;
                for (int bin = firstBin(row), end = Math.max(bin + 1, firstBin(row + 1)); bin < end; bin++) {
                    power = Math.max(power, bins[bin]);
                }
                double shade = 255 * (1 - Decibels.of(power / looksPerColumn) / FLOOR_DB);
                shades[column * ROWS + row] = (byte) Math.round(Math.max(0, Math.min(shade, 255)));
            }
        }

        private int firstBin(int row) {
            return (int) Math.round((bins.length - 1.0) * row * row / (ROWS * ROWS));
        }

        byte[] shades() {
            return shades;
        }
    }

    /**
     * Packs audio for the page, where {@code unpackAudio} undoes it. Samples are rounded to a common step and lose nothing
     * else. A block is its frame count and then, for each channel, the differences between neighbouring samples, with the
     * sign folded into the lowest bit, as three planes of bytes: that is what deflates well.
     */
    static final class AudioPacker {
        private static final int BYTES = 3;
        private static final int BITS = 16;

        private final double step;

        /** The step is that of 16 bits whose full scale is the first power of two that holds {@code peak}. */
        AudioPacker(double peak) {
            step = peak == 0 ? 1 : Math.scalb(1.0, Math.getExponent(Math.nextDown(peak)) + 2 - BITS);
        }

        double step() {
            return step;
        }

        /** Packs a piece's own frames of {@code rows} less {@code reference}, each rounded by itself. */
        byte[] pack(float[][] rows, float[][] reference, int frames) {
            ByteBuffer block = ByteBuffer.allocate(Integer.BYTES + BYTES * frames * rows.length);
            block.putInt(frames);
            for (int c = 0; c < rows.length; c++) {
                int at = Integer.BYTES + BYTES * frames * c;
                int previous = 0;
                for (int i = 0; i < frames; i++) {
                    int level = round(rows[c][Piece.MARGIN + i]) - round(reference[c][Piece.MARGIN + i]);
                    int difference = level - previous;
                    int folded = (difference << 1) ^ (difference >> 31);
                    for (int plane = 0; plane < BYTES; plane++) {
                        block.put(at + plane * frames + i, (byte) (folded >> (8 * plane)));
                    }
                    previous = level;
                }
            }
            return block.array();
        }

        byte[] pack(float[][] rows, int frames) {
            return pack(rows, new float[rows.length][Piece.MARGIN + frames], frames);
        }

        private int round(float sample) {
            return (int) Math.rint(sample / step);
        }
    }
}
