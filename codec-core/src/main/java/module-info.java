/** The Lapwing audio codec: a streaming encoder and decoder, their metadata, and a sampler voice. */
module dev.lapwing {
    requires static org.jspecify;

    exports dev.lapwing;
    exports dev.lapwing.error;
    exports dev.lapwing.model;
    exports dev.lapwing.sampler;
}
