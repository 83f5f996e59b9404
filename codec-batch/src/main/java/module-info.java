/** Encodes folders of audio, for build tools and for the command's folder mode. */
@SuppressWarnings("module") // The command is built after this module.
module dev.lapwing.batch {
    requires dev.lapwing.io;
    requires static org.jspecify;

    exports dev.lapwing.batch;
    exports dev.lapwing.batch.encode to
            dev.lapwing.cli;
    exports dev.lapwing.batch.plan to
            dev.lapwing.cli;
    exports dev.lapwing.batch.update to
            dev.lapwing.cli;
    exports dev.lapwing.batch.text to
            dev.lapwing.cli;
}
