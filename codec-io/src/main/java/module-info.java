/** Audio files for Lapwing: WAV, AIFF, AU and FLAC with their tags, and file-to-file encoding and decoding. */
module dev.lapwing.io {
    requires transitive dev.lapwing;
    requires static org.jspecify;

    exports dev.lapwing.io;
}
