package dev.lapwing.cli.batch;

import dev.lapwing.cli.batch.Job.Action;
import dev.lapwing.cli.common.Failure;
import dev.lapwing.cli.common.Input;
import dev.lapwing.cli.common.Scratch;
import dev.lapwing.cli.pack.PackKind;
import dev.lapwing.cli.pack.Unpacker;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Turns the files, folders and packs on a command line into jobs, each with a target of its own. */
final class Planner {
    private final Conversion conversion;
    private final BatchOptions options;
    private final Optional<Path> root;
    private final Scratch scratch;
    private final Report report;
    private final List<Job> jobs = new ArrayList<>();

    /** Targets go under {@code root}, or without one beside their inputs. */
    Planner(Conversion conversion, BatchOptions options, Optional<Path> root, Scratch scratch, Report report) {
        this.conversion = conversion;
        this.options = options;
        this.root = root;
        this.scratch = scratch;
        this.report = report;
    }

    /** Returns {@code file} with its extension replaced. */
    static Path renamed(Path file, String extension) {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.');
        return file.resolveSibling((dot > 0 ? name.substring(0, dot) : name) + "." + extension);
    }

    List<Job> plan() {
        for (Path path : options.inputs) {
            Input input = Input.of(path);
            try {
                add(input);
            } catch (IOException | RuntimeException e) {
                report.failed(Failure.of(input.name(), e));
            }
        }
        jobs.sort(Comparator.comparing(Job::action)
                .thenComparing(job -> job.input().name()));
        return withoutClashes();
    }

    private void add(Input input) throws IOException {
        Path path = input.path();
        Optional<PackKind> pack = PackKind.of(input);
        if (Input.isDash(path)) {
            throw new IOException("has no name to give its output; convert it alone, with -o FILE");
        } else if (input.isFolder()) {
            addFolder(path, placeFor(nameOf(path)).orElse(path));
        } else if (pack.isPresent()) {
            String name = nameOf(path).replaceFirst("(?i)(?<=.)(\\.tar)?\\.[^.]*$", "");
            addPack(input, pack.get(), placeFor(name).orElse(path.resolveSibling(name + "-" + conversion.extension())));
        } else if (Files.exists(path)) {
            Path target = root.map(folder -> folder.resolve(nameOf(path))).orElse(path);
            jobs.add(new Job(Action.CONVERT, input, renamed(target, conversion.extension())));
        } else {
            throw new NoSuchFileException(input.name());
        }
    }

    /** A lone folder or pack is mirrored in the output itself; one of several inputs keeps its name there. */
    private Optional<Path> placeFor(String name) {
        return root.map(folder -> options.inputs.size() == 1 ? folder : folder.resolve(name));
    }

    private void addFolder(Path folder, Path place) throws IOException {
        Optional<Path> output = options.output.path().filter(Files::exists);
        boolean inPlace = root.isEmpty() || (output.isPresent() && Files.isSameFile(output.get(), folder));
        Files.walkFileTree(folder, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path path, BasicFileAttributes attributes) throws IOException {
                if (isOutput(path)) {
                    return FileVisitResult.SKIP_SUBTREE;
                }
                if (!inPlace && !path.equals(folder)) {
                    jobs.add(new Job(Action.MAKE_FOLDER, found(path), place.resolve(folder.relativize(path))));
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path path, BasicFileAttributes attributes) throws IOException {
                if (!attributes.isRegularFile()) {
                    report.warn(path.toString(), "left out, because it is not an ordinary file");
                } else if (!isOutput(path)) {
                    addFile(found(path), place.resolve(folder.relativize(path)), !inPlace);
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path path, IOException e) {
                report.failed(Failure.of(path, e));
                return FileVisitResult.CONTINUE;
            }

            private boolean isOutput(Path path) throws IOException {
                boolean unfinished = String.valueOf(path.getFileName()).startsWith(".lapwing-");
                return unfinished || (!inPlace && output.isPresent() && Files.isSameFile(output.get(), path));
            }
        });
    }

    private void addPack(Input pack, PackKind kind, Path place) throws IOException {
        long limit = options.maxUnpacked == null ? Unpacker.defaultLimit(pack.path()) : options.maxUnpacked;
        Unpacker unpacker = new Unpacker(scratch, limit, warning -> report.warn(pack.name(), warning));
        for (Unpacker.Entry entry : unpacker.unpack(pack.path(), kind)) {
            Path target = place.resolve(entry.name());
            if (entry.content() == null) {
                jobs.add(new Job(Action.MAKE_FOLDER, pack, target));
            } else {
                addFile(new Input(entry.content(), pack.name() + "/" + entry.name()), target, true);
            }
        }
    }

    private void addFile(Input file, Path target, boolean copyOthers) {
        // macOS keeps a file's attributes in a second file, "._NAME", which is no audio whatever it is called.
        if (!String.valueOf(target.getFileName()).startsWith("._") && conversion.wants(file)) {
            jobs.add(new Job(Action.CONVERT, file, renamed(target, conversion.extension())));
        } else if (copyOthers) {
            jobs.add(new Job(Action.COPY, file, target));
        }
    }

    private List<Job> withoutClashes() {
        Map<Path, Job> byTarget = new HashMap<>();
        List<Job> distinct = new ArrayList<>();
        for (Job job : jobs) {
            Job first = byTarget.putIfAbsent(absolute(job.target()), job);
            if (first == null) {
                distinct.add(job);
            } else if (!isRepeat(first, job)) {
                report.failed(new Failure(job.input().name() + ": left out, because "
                        + first.input().name() + " has the same output name, " + job.target()));
            }
        }
        return distinct;
    }

    private static boolean isRepeat(Job first, Job second) {
        return first.action() == second.action()
                && (first.action() == Action.MAKE_FOLDER
                        || absolute(first.input().path())
                                .equals(absolute(second.input().path())));
    }

    private static Input found(Path path) {
        return new Input(path, path.toString());
    }

    private static String nameOf(Path path) {
        Path name = absolute(path).getFileName();
        return name == null ? "" : name.toString();
    }

    private static Path absolute(Path path) {
        return path.toAbsolutePath().normalize();
    }
}
