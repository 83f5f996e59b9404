package dev.lapwing.cli.compare;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lapwing.cli.common.Failure;
import dev.lapwing.cli.common.Json;
import dev.lapwing.cli.common.Scratch;
import dev.lapwing.cli.common.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The HTML report: {@code report.html} with its styles, scripts and data put in. */
final class Page {
    /** Leaves room under 30 MB for the markup and the scripts. */
    static final long DATA_BYTES = 29_800_000;

    private static final String INCLUDE = "@include ";
    private static final String DATA = "@data";

    private final Audition excerpt;
    private final byte[] figures;

    private Page(List<Comparison> versions, Audition excerpt) {
        this.excerpt = excerpt;
        // Without a "<", no name or tag can end the script element that holds it.
        figures = json(versions, excerpt).toString().replace("<", "\\u003c").getBytes(UTF_8);
    }

    /**
     * Makes a page of the audio from {@code startSeconds} on or, if that is null, of the worst part. The excerpt is
     * shortened until its data is within {@code dataBytes}.
     */
    static Page of(List<Comparison> versions, @Nullable Double startSeconds, long dataBytes, Scratch scratch) {
        for (long length = (long) Audition.SECONDS * versions.get(0).sampleRate(); ; ) {
            Span span = startSeconds == null ? worst(versions, length) : from(versions.get(0), startSeconds, length);
            Page page = new Page(versions, new Audition(versions, span, scratch));
            long bytes = page.dataBytes();
            if (bytes <= dataBytes) {
                return page;
            }
            length = (long) (0.95 * span.frames() * dataBytes / bytes);
        }
    }

    private static Span worst(List<Comparison> versions, long length) {
        Comparison worst = versions.stream()
                .max(Comparator.comparingDouble(version -> version.mask().meanDb()))
                .orElseThrow();
        if (worst.frames() == 0) {
            throw new Failure(worst.pair().original().name() + ": holds no audio to make a page of");
        }
        return new Span(0, worst.frames()).around(worst.mask().worstCentre(), Math.min(length, worst.frames()));
    }

    private static Span from(Comparison version, double seconds, long length) {
        long start = Math.round(seconds * version.sampleRate());
        if (start >= version.frames()) {
            throw new Failure(Text.format(
                    "%s: --start is past its end at %s",
                    version.pair().original().name(), Text.time((double) version.frames() / version.sampleRate())));
        }
        return new Span(start, Math.min(length, version.frames() - start));
    }

    private static Json json(List<Comparison> versions, Audition excerpt) {
        List<Json> details = new ArrayList<>();
        for (Comparison version : versions) {
            details.add(version.addTo(new Json())
                    .put("name", version.pair().coded().nameWithoutFolder())
                    .put("notes", version.notes())
                    .put("curve", version.mask().curve().json())
                    .put("excerpt", excerpt.version(details.size())));
        }
        Comparison first = versions.get(0);
        return first.originalJson(first.pair().original().nameWithoutFolder())
                .put("tags", first.pair().original().credits())
                .put("excerpt", excerpt.json())
                .put("versions", details);
    }

    private long dataBytes() {
        return figures.length
                + excerpt.attachments().values().stream()
                        .mapToLong(Attachment::base64Length)
                        .sum();
    }

    void writeTo(OutputStream out) throws IOException {
        for (String line : lines("report.html")) {
            if (line.startsWith(INCLUDE)) {
                include(out, line.substring(INCLUDE.length()));
            } else if (line.equals(DATA)) {
                writeData(out);
            } else {
                print(out, line + "\n");
            }
        }
    }

    /** The scripts are modules, which the page joins into one, so their one-line imports of each other go. */
    private static void include(OutputStream out, String name) throws IOException {
        for (String line : lines(name)) {
            if (!line.startsWith("import ")) {
                print(out, line + "\n");
            }
        }
    }

    private void writeData(OutputStream out) throws IOException {
        print(out, "<script type=\"application/json\" id=\"report\">");
        out.write(figures);
        print(out, "</script>\n");
        for (Map.Entry<String, Attachment> attachment : excerpt.attachments().entrySet()) {
            print(out, "<script type=\"text/plain\" id=\"" + attachment.getKey() + "\">");
            attachment.getValue().writeBase64(out);
            print(out, "</script>\n");
        }
    }

    private static void print(OutputStream out, String text) throws IOException {
        out.write(text.getBytes(UTF_8));
    }

    private static List<String> lines(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8).lines().toList();
        }
    }
}
