package dev.lapwing.cli.compare;

import dev.lapwing.cli.common.Failure;
import dev.lapwing.cli.common.Json;
import dev.lapwing.cli.common.Scratch;
import dev.lapwing.internal.Inspector;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;

/**
 * The noise-to-mask ratio of each hop: the mean over the bands, in the channel where that is highest. The ratios go to
 * a temporary file, so that the page's excerpt shows the very figures that the whole was judged by.
 */
final class MaskRatios {
    /** The frames for which the encoder's meter gives one row of bands. */
    static final int HOP = 512;

    private final int sampleRate;
    private final Path file;

    MaskRatios(int sampleRate, Scratch scratch) {
        this.sampleRate = sampleRate;
        file = Failure.about("the temporary folder", () -> Files.createFile(scratch.newPath()));
    }

    void add(Piece piece) {
        double[] ratios = ratios(piece);
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * ratios.length);
        bytes.asDoubleBuffer().put(ratios);
        Failure.about(file, () -> Files.write(file, bytes.array(), StandardOpenOption.APPEND));
    }

    private double[] ratios(Piece piece) {
        double[] ratios = new double[(piece.frames + HOP - 1) / HOP];
        int length = ratios.length * HOP + 2 * Piece.MARGIN;
        for (int c = 0; c < piece.original.length; c++) {
            float[][] bands = Inspector.noiseToMask(
                    sampleRate, Arrays.copyOf(piece.original[c], length), Arrays.copyOf(piece.coded[c], length));
            for (int hop = 0; hop < ratios.length; hop++) {
                ratios[hop] = Math.max(ratios[hop], mean(bands[Piece.MARGIN / HOP + hop]));
            }
        }
        return ratios;
    }

    static double mean(float[] bands) {
        double total = 0;
        for (float band : bands) {
            total += band;
        }
        return total / bands.length;
    }

    /** Sums up the hops that a span touches. */
    MaskSummary over(Span span) {
        MaskSummary summary = new MaskSummary(sampleRate);
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            in.skipNBytes(span.start() / HOP * Double.BYTES);
            for (long from = span.start(); from < span.end(); ) {
                long to = Math.min(from - from % HOP + HOP, span.end());
                summary.add(new Moment((from + to) / 2, in.readDouble()));
                from = to;
            }
        } catch (IOException e) {
            throw Failure.of(file, e);
        }
        return summary;
    }

    /** The noise-to-mask power ratio at a frame. */
    record Moment(long frame, double ratio) {
        Json json(int sampleRate) {
            return new Json()
                    .put("frame", frame)
                    .put("seconds", Math.rint(1000.0 * frame / sampleRate) / 1000)
                    .put("nmrDb", Decibels.rounded(Decibels.of(ratio)));
        }
    }
}
