package dev.lapwing.cli.compare;

import dev.lapwing.cli.common.Failure;
import dev.lapwing.cli.common.Text;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that make a build fail when quality drops, as a picocli mixin. */
final class Gates {
    @Option(
            names = "--min-snr",
            paramLabel = "DB",
            converter = Finite.class,
            description = "Fail if the SNR is below this.")
    private double minSnr = Double.NEGATIVE_INFINITY;

    @Option(
            names = "--max-nmr",
            paramLabel = "DB",
            converter = Finite.class,
            description = "Fail if the mean noise-to-mask ratio is above this.")
    private double maxNmr = Double.POSITIVE_INFINITY;

    /** Throws one failure that names every miss. The figures are taken as they are printed. */
    void check(List<Comparison> versions) {
        List<String> misses = new ArrayList<>();
        for (Comparison version : versions) {
            double snr = Decibels.rounded(version.error().snrDb());
            double nmr = Decibels.rounded(version.mask().meanDb());
            if (snr < minSnr) {
                misses.add(Text.format("%s: the SNR of %.2f dB is below --min-snr %s", version.name(), snr, minSnr));
            }
            // Audio far above full scale can overflow the model; no figure is no pass.
            if (Double.isFinite(maxNmr) && (nmr > maxNmr || Double.isNaN(nmr))) {
                misses.add(Text.format(
                        "%s: the noise-to-mask ratio of %.2f dB is above --max-nmr %s", version.name(), nmr, maxNmr));
            }
        }
        if (!misses.isEmpty()) {
            throw new Failure(String.join("; ", misses));
        }
    }

    /** Refuses NaN and the infinities, with which a gate could never close. */
    static final class Finite implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            if (!text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)")) {
                throw new TypeConversionException("'" + text + "' is not a number of decibels");
            }
            return Double.valueOf(text);
        }
    }
}
