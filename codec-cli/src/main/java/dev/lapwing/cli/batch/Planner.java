package dev.lapwing.cli.batch;

import dev.lapwing.batch.plan.FileNames;
import dev.lapwing.batch.plan.Folders;
import dev.lapwing.batch.plan.Plan;
import dev.lapwing.cli.common.Input;
import dev.lapwing.cli.common.Scratch;
import dev.lapwing.cli.pack.PackKind;
import dev.lapwing.cli.pack.Unpacker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** Turns the files, folders and packs on a command line into a plan. */
final class Planner {
    private final String extension;
    private final BatchOptions options;
    private final Optional<Path> root;
    private final Scratch scratch;
    private final Report report;
    private final Plan plan;
    private final Set<Path> read = new HashSet<>();

    /** Targets go under {@code root}, or without one beside their inputs. */
    Planner(Conversion conversion, BatchOptions options, Optional<Path> root, Scratch scratch, Report report) {
        this.extension = conversion.extension();
        this.options = options;
        this.root = root;
        this.scratch = scratch;
        this.report = report;
        this.plan = new Plan(extension, conversion, report);
    }

    Plan plan() {
        for (Path path : options.inputs) {
            Input input = Input.of(path);
            try {
                add(input);
                read.add(path.toAbsolutePath().normalize());
            } catch (IOException | RuntimeException | OutOfMemoryError | LinkageError e) {
                report.fail(input.name(), e);
            }
        }
        return plan;
    }

    /** Whether a source at this absolute path would be in the plan. */
    boolean covers(Path origin) {
        Path parent = origin.getParent();
        return read.contains(origin) || (parent != null && covers(parent));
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
            addPack(input, pack.get(), placeFor(name).orElse(path.resolveSibling(name + "-" + extension)));
        } else if (Files.exists(path)) {
            plan.addNamed(
                    path,
                    input.name(),
                    root.map(folder -> folder.resolve(nameOf(path))).orElse(path));
        } else {
            throw new NoSuchFileException(input.name());
        }
    }

    /** A lone folder or pack is mirrored in the output itself; one of several inputs keeps its name there. */
    private Optional<Path> placeFor(String name) {
        return root.map(folder -> options.inputs.size() == 1 ? folder : folder.resolve(name));
    }

    private void addFolder(Path folder, Path place) throws IOException {
        Path output = options.output.path().orElse(folder);
        boolean inPlace = Folders.isSame(output, folder) || (!options.writesZip() && Folders.isSame(place, folder));
        plan.addFolder(folder, place, path -> !inPlace && Folders.isSame(output, path), path -> !inPlace);
    }

    private void addPack(Input pack, PackKind kind, Path place) throws IOException {
        plan.protect(pack.path());
        long limit = options.maxUnpacked == null ? Unpacker.defaultLimit(pack.path()) : options.maxUnpacked;
        for (Unpacker.Entry entry : new Unpacker(pack, scratch, limit, report).unpack(kind)) {
            try {
                plan.addPacked(pack.path(), Path.of(entry.name()), entry.content(), place);
            } catch (InvalidPathException e) {
                report.fail(
                        pack.name() + "/" + entry.name(),
                        new IOException("has a name that this system does not allow", e));
            }
        }
    }

    private static String nameOf(Path path) {
        Path name = path.toAbsolutePath().normalize().getFileName();
        return name == null ? "" : FileNames.readable(name);
    }
}
