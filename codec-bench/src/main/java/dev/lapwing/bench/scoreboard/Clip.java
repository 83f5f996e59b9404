package dev.lapwing.bench.scoreboard;

import dev.lapwing.io.AudioInput;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What gets one score: a file, or a folder of sounds that are too short to score alone. Those are encoded one by one,
 * and heard end to end.
 */
record Clip(String name, List<Path> files) {
    /** A clip for each audio file in a folder, and for each folder in it that holds any. */
    static List<Clip> allIn(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new IOException(folder + " is not a folder");
        }
        Path root = folder.toAbsolutePath();
        Map<String, List<Path>> files = new TreeMap<>();
        try (Stream<Path> all = Files.walk(root, FileVisitOption.FOLLOW_LINKS)) {
            for (Path file : all.filter(Files::isRegularFile).sorted().toList()) {
                if (AudioInput.isAudio(file)) {
                    String name = root.relativize(file).getName(0).toString().replaceAll("\\p{Cntrl}", "?");
                    files.computeIfAbsent(name, first -> new ArrayList<>()).add(file);
                }
            }
        }
        if (files.isEmpty()) {
            throw new IOException(folder + " holds no WAV, AIFF, AU or FLAC file");
        }
        return files.entrySet().stream()
                .map(clip -> new Clip(clip.getKey(), clip.getValue()))
                .toList();
    }
}
