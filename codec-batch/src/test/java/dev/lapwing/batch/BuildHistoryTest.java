package dev.lapwing.batch;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Two executions share an output, through a random history of edits, moves, changed options and kills. After each
 * build that passes, the output is that of a clean build and every file of the user's is still there.
 */
class BuildHistoryTest {
    private static final List<String> EXECUTIONS = List.of("one", "two");
    private static final List<String> STEMS = List.of("a", "b", "c", "sfx/d", "sfx/e", "sfx/far/f");
    private static final int ROUNDS = 25;

    @TempDir
    Path folder;

    private final Map<String, String> usersFiles = new TreeMap<>();
    private final String[] qualities = {"6", "6"};
    private Random random;
    private Path project;
    private int serial;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("lapwing.seeds", 3));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void nothingIsLostAndNothingIsStale(int seed) throws Exception {
        random = new Random(seed * 7919L);
        project = folder.resolve("project");
        for (int round = 0; round < ROUNDS; round++) {
            changeSome();
            if (random.nextInt(10) == 0) {
                buildAndDie();
                assertThat(files(project.resolve("out"))).containsAllEntriesOf(usersFiles);
                changeSome();
            }
            buildUntilItPasses();
            Path clean = folder.resolve("clean" + round);
            build(project, clean, qualities);
            Map<String, String> right = files(clean.resolve("out"));
            assertThat(right.keySet()).noneMatch(usersFiles::containsKey);
            right.putAll(usersFiles);
            assertThat(files(project.resolve("out"))).as("round %d", round).isEqualTo(right);
            if (random.nextInt(10) == 0) {
                copyProject();
                build(project, project, qualities);
            }
        }
    }

    private void changeSome() throws IOException {
        for (int count = 1 + random.nextInt(5); count > 0; count--) {
            String stem = pick(STEMS);
            Path source = sourceOf(stem);
            switch (random.nextInt(12)) {
                case 0, 1, 2 -> Sources.wav(vacated(stem, ".wav"), 200 + serial++);
                case 3 -> writeOld(vacated(stem, ".lpw"), "macL" + serial++);
                case 4 -> Files.deleteIfExists(source);
                case 5, 6 -> move(source, random.nextBoolean() ? stem : pick(STEMS));
                case 7 -> qualities[random.nextInt(2)] = Integer.toString(random.nextInt(10));
                case 8 -> writeOld(usersPlace(stem, "edited" + serial), "edited" + serial++);
                case 9 -> {
                    Files.deleteIfExists(project.resolve("out/" + stem + ".lpw"));
                    usersFiles.remove(stem + ".lpw");
                }
                default -> {
                    if (Files.exists(source) && source.toString().endsWith(".lpw")) {
                        Files.move(source, usersPlace(stem, read(source)), REPLACE_EXISTING);
                    }
                }
            }
        }
    }

    private void move(Path source, String stem) throws IOException {
        if (Files.exists(source)) {
            Path held = Files.move(source, folder.resolve("held"));
            Files.move(held, vacated(stem, source.toString().endsWith(".lpw") ? ".lpw" : ".wav"));
        }
    }

    /** A failure may name only the user's files, and the user then takes them out of the way. */
    private void buildUntilItPasses() throws IOException {
        while (true) {
            try {
                build(project, project, qualities);
                return;
            } catch (IOException e) {
                assertThat(files(project.resolve("out"))).containsAllEntriesOf(usersFiles);
                for (String line : e.getMessage().lines().skip(1).toList()) {
                    assertThat(line).contains(": is in the way");
                    Path named = Path.of(line.strip().split(": is in the way", 2)[0]);
                    assertThat(usersFiles.remove(nameIn(project.resolve("out"), named)))
                            .as(line)
                            .isNotNull();
                    Files.delete(named);
                }
                assertThat(e.getMessage().lines()).hasSizeGreaterThan(1);
            }
        }
    }

    private void buildAndDie() throws Exception {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Dying.class.getName(),
                        project.toString(),
                        Integer.toString(1 + random.nextInt(6)),
                        // Other options give it something to do.
                        Integer.toString(random.nextInt(10)),
                        Integer.toString(random.nextInt(10)))
                .redirectErrorStream(true)
                .start();
        String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(said).isZero();
    }

    /** Builds, and stops dead, as by kill -9, once the ledgers have changed a given number of times. */
    static final class Dying {
        public static void main(String[] args) {
            Path project = Path.of(args[0]);
            Thread building = new Thread(() -> {
                try {
                    build(project, project, new String[] {args[2], args[3]});
                } catch (IOException inTheWay) {
                    // The next build fails for it too.
                }
            });
            long size = ledgerBytes(project);
            building.start();
            for (int left = Integer.parseInt(args[1]); left > 0 && building.isAlive(); Thread.yield()) {
                long before = size;
                size = ledgerBytes(project);
                left -= size == before ? 0 : 1;
            }
            Runtime.getRuntime().halt(0);
        }

        private static long ledgerBytes(Path project) {
            return EXECUTIONS.stream()
                    .mapToLong(name -> project.resolve("state/" + name + ".ledger")
                            .toFile()
                            .length())
                    .sum();
        }
    }

    private static void build(Path project, Path into, String[] qualities) throws IOException {
        for (int i = 0; i < EXECUTIONS.size(); i++) {
            String name = EXECUTIONS.get(i);
            new AudioBuild(project.resolve(name), into.resolve("out"), into.resolve("state/" + name + ".ledger"))
                    .options("**", Map.of("quality", qualities[i], "effort", "0"))
                    .run(warning -> {});
        }
    }

    /** As a checkout or a cache does it, which gives every file a new time. */
    private void copyProject() throws IOException {
        Path copy = folder.resolve("copy" + serial++);
        for (Map.Entry<String, String> file : files(project).entrySet()) {
            writeOld(copy.resolve(file.getKey()), file.getValue());
        }
        project = copy;
    }

    private Path sourceOf(String stem) {
        List<Path> places = new ArrayList<>();
        for (String execution : EXECUTIONS) {
            places.add(project.resolve(execution + "/" + stem + ".wav"));
            places.add(project.resolve(execution + "/" + stem + ".lpw"));
        }
        return places.stream().filter(Files::exists).findFirst().orElse(places.get(0));
    }

    /** Removes the stem's source, and returns a place for a new one. */
    private Path vacated(String stem, String extension) throws IOException {
        Files.deleteIfExists(sourceOf(stem));
        Path place = project.resolve(pick(EXECUTIONS) + "/" + stem + extension);
        Files.createDirectories(place.getParent());
        return place;
    }

    private Path usersPlace(String stem, String content) throws IOException {
        usersFiles.put(stem + ".lpw", content);
        Path place = project.resolve("out/" + stem + ".lpw");
        Files.createDirectories(place.getParent());
        return place;
    }

    /** A person does not write a file in the same millisecond as a build. */
    private void writeOld(Path file, String content) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, content, StandardCharsets.ISO_8859_1);
        Files.setLastModifiedTime(file, FileTime.fromMillis(1_000_000_000_000L + 2000L * serial++));
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static Map<String, String> files(Path top) throws IOException {
        Map<String, String> files = new TreeMap<>();
        if (Files.exists(top)) {
            try (Stream<Path> all = Files.walk(top)) {
                for (Path file : all.filter(Files::isRegularFile).toList()) {
                    files.put(nameIn(top, file), read(file));
                }
            }
        }
        return files;
    }

    private static String nameIn(Path top, Path file) {
        return top.relativize(file).toString().replace('\\', '/');
    }

    private static String read(Path file) throws IOException {
        return Files.readString(file, StandardCharsets.ISO_8859_1);
    }
}
