/** The Lapwing audio codec: a streaming encoder and decoder, their metadata, and a sampler voice. */
@SuppressWarnings("module") // The command line is built after this module.
module dev.lapwing {
    requires static org.jspecify;

    exports dev.lapwing;
    exports dev.lapwing.error;
    exports dev.lapwing.model;
    exports dev.lapwing.sampler;
    exports dev.lapwing.alignment to
            dev.lapwing.cli;
    exports dev.lapwing.encode to
            dev.lapwing.cli;
    exports dev.lapwing.stream to
            dev.lapwing.cli;
    exports dev.lapwing.transform to
            dev.lapwing.cli;
}
