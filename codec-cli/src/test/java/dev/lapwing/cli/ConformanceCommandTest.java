package dev.lapwing.cli;

import static dev.lapwing.cli.Run.lapwing;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class ConformanceCommandTest {
    private static final Path FROZEN = Path.of("../test-vectors/frozen").toAbsolutePath();
    private static final String STREAM = "intact/length-1.lpw";
    private static final String OUTPUT = "intact/length-1.wav";

    @TempDir
    Path folder;

    @Test
    void theBuiltInDecoderPasses() {
        assertThat(lapwing("conformance", FROZEN).succeeds().out())
                .contains("ok   intact/music", "ok   damaged/header", "ok   refused/newer-version")
                .endsWith("vectors passed" + System.lineSeparator());
    }

    @Test
    void aSampleMayBeOffByOneButNotByThree() throws IOException {
        Path bundle = folder.resolve("bundle");
        Files.createDirectories(bundle.resolve("intact"));
        Files.copy(FROZEN.resolve(STREAM), bundle.resolve(STREAM));
        lapwing("decode", bundle.resolve(STREAM), "-o", bundle.resolve(OUTPUT)).succeeds();

        raiseLastSample(bundle.resolve(OUTPUT), 1);
        lapwing("conformance", bundle).succeeds();
        raiseLastSample(bundle.resolve(OUTPUT), 2);
        assertThat(lapwing("conformance", bundle)
                        .failsWith("1 of 1 vector failed")
                        .out())
                .contains("FAIL intact/length-1: frame 0 of channel 1");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void anotherProgramIsJudgedByItsOutput() throws IOException {
        Path bundle = zip(STREAM, OUTPUT);
        String right = "sh -c 'cp \"$0\" \"$2\"' '" + FROZEN.resolve(OUTPUT) + "' {in} {out}";
        assertThat(lapwing("conformance", bundle, "--decoder", right).succeeds().out())
                .contains("salvage was not tested");
        assertThat(fault(bundle, right.replace("length-1", "length-0"))).contains("gave 0 frames");
        assertThat(fault(bundle, "cp {in} {out}")).contains("not WAV");
        assertThat(fault(bundle, "true {in} {out}")).contains("wrote no output");
        assertThat(fault(bundle, "sh -c 'echo sorry >&2; exit 3' {in} {out}")).contains("status 3: sorry");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void damageMustBeReportedInGoodOrder() throws IOException {
        Path bundle = zip("damaged/header.lpw", "damaged/header.wav");
        String reports = "false {in} {out}";
        String salvages = "sh -c 'cp \"$0\" \"$2\"' '" + FROZEN.resolve("damaged/header.wav") + "' {in} {out}";
        lapwing("conformance", bundle, "--decoder", reports, "--salvager", salvages)
                .succeeds();
        lapwing("conformance", bundle, "--decoder", reports, "--salvager", reports)
                .failsWith("failed");
        assertThat(fault(bundle, salvages)).contains("without reporting an error");
        assertThat(fault(bundle, "sh -c 'exit 139' {in} {out}")).contains("status 139");
    }

    @Test
    void badArgumentsAreNamed() throws IOException {
        lapwing("conformance", folder.resolve("absent.zip")).failsWith("absent.zip", "no such file");
        lapwing("conformance", FROZEN.resolve(OUTPUT)).failsWith("not a zip");
        lapwing("conformance", folder).failsWith("no conformance vectors");
        lapwing("conformance", zip(STREAM)).failsWith("lacks " + OUTPUT);
        lapwing("conformance", FROZEN, "--decoder", "mine").failsWith("{in}");
        lapwing("conformance", FROZEN, "--decoder", "./absent-program {in} {out}")
                .failsWith("absent-program");
    }

    private static String fault(Path bundle, String command) {
        return lapwing("conformance", bundle, "--decoder", command)
                .failsWith("failed")
                .out();
    }

    private static void raiseLastSample(Path wav, int by) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(wav)).order(ByteOrder.LITTLE_ENDIAN);
        int last = bytes.limit() - Short.BYTES;
        Files.write(
                wav, bytes.putShort(last, (short) (bytes.getShort(last) + by)).array());
    }

    private Path zip(String... names) throws IOException {
        Path zip = folder.resolve("bundle.zip");
        try (var out = new ZipOutputStream(Files.newOutputStream(zip))) {
            for (String name : names) {
                out.putNextEntry(new ZipEntry(name));
                Files.copy(FROZEN.resolve(name), out);
            }
        }
        return zip;
    }
}
