package dev.lapwing.cli.common;

import dev.lapwing.io.OutputFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A folder of numbered temporary files, made when first needed and removed on closing or on Ctrl-C. */
public final class Scratch implements AutoCloseable {
    private static final int DELETE_ATTEMPTS = 10;

    private final Path parent;
    private @Nullable Path folder;
    private @Nullable OutputFile signOfLife;
    private int count;

    private Scratch(Path parent) {
        this.parent = parent;
    }

    /** Returns scratch space in the system's temporary folder. */
    public static Scratch temporary() {
        return new Scratch(Path.of(System.getProperty("java.io.tmpdir")));
    }

    /** Returns scratch space on the disk where {@code target} is or will be, for more than the system's may hold. */
    public static Scratch near(Path target) {
        Path folder = target.toAbsolutePath();
        while (folder != null && !Files.isDirectory(folder)) {
            folder = folder.getParent();
        }
        return folder == null ? temporary() : new Scratch(folder);
    }

    /** Returns a path at which nothing is yet. */
    public synchronized Path newPath() throws IOException {
        if (folder == null) {
            Runtime.getRuntime().addShutdownHook(new Thread(this::close));
            folder = Files.createTempDirectory(parent, ".lapwing-");
            // If this process is killed, the draft tells a later run that the folder is abandoned.
            signOfLife = OutputFile.create(folder.resolve("open"), false);
        }
        return folder.resolve(Integer.toString(count++));
    }

    @Override
    public synchronized void close() {
        try {
            if (signOfLife != null) {
                signOfLife.close();
            }
        } catch (IOException e) {
            // It goes with the other files.
        }
        // After Ctrl-C other threads may still be adding files.
        for (int attempt = 0; folder != null && attempt < DELETE_ATTEMPTS; attempt++) {
            File[] files = folder.toFile().listFiles();
            if (files == null) {
                return;
            }
            for (File file : files) {
                file.delete();
            }
            folder.toFile().delete();
        }
    }
}
