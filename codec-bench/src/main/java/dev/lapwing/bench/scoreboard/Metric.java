package dev.lapwing.bench.scoreboard;

import dev.lapwing.bench.material.Programs;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The quality metrics, which are other people's programs on the PATH. Higher is better in all of them. */
public enum Metric {
    PEAQ_BASIC("PEAQ basic", "peaq"),
    PEAQ_ADVANCED("PEAQ advanced", "peaq"),
    /** In decibels below a distance of 1, which unlike its mean opinion score does not flatten near transparency. */
    ZIMTOHRLI("Zimtohrli", "zimtohrli");

    private static final Pattern GRADE = Pattern.compile("Grade: (-?\\d\\S*)");
    private static final Pattern DISTANCE = Pattern.compile("^(\\d\\S*)", Pattern.MULTILINE);
    private static final double LEAST_DISTANCE = 1e-5;
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private final String title;
    private final String program;

    Metric(String title, String program) {
        this.title = title;
        this.program = program;
    }

    String title() {
        return title;
    }

    String program() {
        return program;
    }

    /** Takes two WAV files at 48 kHz. */
    public double score(Path original, Path decoded) throws IOException {
        return parse(
                switch (this) {
                    case PEAQ_BASIC -> runTwiceIfNeeded(program, original, decoded);
                    case PEAQ_ADVANCED -> runTwiceIfNeeded(program, "--advanced", original, decoded);
                    case ZIMTOHRLI ->
                        Programs.run(program, "--path_a", original, "--path_b", decoded, "--output_zimtohrli_distance");
                });
    }

    double parse(String printed) throws IOException {
        Matcher number = (this == ZIMTOHRLI ? DISTANCE : GRADE).matcher(printed);
        if (!number.find()) {
            throw new IOException(program + " gave no score: " + printed);
        }
        double value = Double.parseDouble(number.group(1));
        return this == ZIMTOHRLI ? decibels(Math.max(LEAST_DISTANCE, value)) : value;
    }

    /** The score of several clips. Distances are averaged, so that bits spent on a clip that is clean earn little. */
    public double pool(double... scores) {
        return this == ZIMTOHRLI
                ? decibels(Arrays.stream(scores)
                        .map(score -> Math.pow(10, -score / 10))
                        .average()
                        .orElseThrow())
                : Arrays.stream(scores).average().orElseThrow();
    }

    private static double decibels(double distance) {
        return -10 * Math.log10(distance);
    }

    /** GstPEAQ hangs about once in a thousand runs. */
    private static String runTwiceIfNeeded(Object... command) throws IOException {
        try {
            return Programs.runWithin(PATIENCE, command);
        } catch (IOException first) {
            return Programs.runWithin(PATIENCE, command);
        }
    }
}
