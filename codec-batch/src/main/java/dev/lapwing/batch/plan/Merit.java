package dev.lapwing.batch.plan;

import java.nio.file.Files;

/** How good a source is, best first. What needs no ffmpeg goes ahead, since it reads alike on every machine. */
enum Merit {
    OWN_MASTER,
    FOREIGN_MASTER,
    OGG_VORBIS,
    FOREIGN_LOSSY,
    UNKNOWN;

    static Merit of(Job job) {
        // A pipe cannot be looked into without using it up.
        if (!Files.isRegularFile(job.source())) {
            return UNKNOWN;
        }
        return switch (AudioKind.of(job.source(), job.name())) {
            case MASTER -> AudioKind.hasMasterHeader(job.source()) ? OWN_MASTER : FOREIGN_MASTER;
            case LOSSY -> AudioKind.head(job.source()).contains("\u0001vorbis") ? OGG_VORBIS : FOREIGN_LOSSY;
            case VIDEO, DOUBTFUL, LAPWING, OTHER -> UNKNOWN;
        };
    }
}
