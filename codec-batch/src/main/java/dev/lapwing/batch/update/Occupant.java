package dev.lapwing.batch.update;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Optional;

/**
 * What is at an output's place now.
 *
 * @param content its digest, or "" if it is no file
 * @param time when it was last changed, in milliseconds
 * @param isLink whether it is a symbolic link, which no run makes
 */
record Occupant(String content, long time, boolean isLink) {
    static Optional<Occupant> of(Path output) throws IOException {
        if (!Files.exists(output, LinkOption.NOFOLLOW_LINKS)) {
            return Optional.empty();
        }
        return Optional.of(new Occupant(
                Files.isRegularFile(output) ? Digests.of(output) : "", timeOf(output), Files.isSymbolicLink(output)));
    }

    static long timeOf(Path file) throws IOException {
        return Files.getLastModifiedTime(file, LinkOption.NOFOLLOW_LINKS).toMillis();
    }

    boolean holds(Entry entry) {
        return content.equals(entry.content());
    }

    /** Content alone would not tell a run's file from its source, moved over it, or from another build's. */
    boolean isWrittenAs(Entry entry) {
        return entry.own() && isAsSeen(entry);
    }

    /** Whether it is an earlier result that nobody has edited, so that a new one may take its place. */
    boolean mayGiveWay(Entry entry) {
        return entry.isCopy() ? isAsSeen(entry) : holds(entry) && !isLink;
    }

    private boolean isAsSeen(Entry entry) {
        return holds(entry) && !isLink && time == entry.time();
    }
}
