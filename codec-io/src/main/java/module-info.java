/** Audio files for Lapwing with their tags, and file-to-file encoding and decoding. */
@SuppressWarnings("module") // The command is built after this module.
module dev.lapwing.io {
    requires transitive dev.lapwing;
    requires static org.jspecify;

    exports dev.lapwing.io;
    exports dev.lapwing.io.derived to
            dev.lapwing.batch,
            dev.lapwing.cli;
    exports dev.lapwing.io.font to
            dev.lapwing.batch;
}
