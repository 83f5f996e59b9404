/** The Lapwing audio codec: a streaming encoder and decoder, their metadata, a music player and a sampler voice. */
@SuppressWarnings("module") // The modules that may use the internal package are built after this one.
module dev.lapwing {
    requires static org.jspecify;

    exports dev.lapwing;
    exports dev.lapwing.error;
    exports dev.lapwing.model;
    exports dev.lapwing.playback;
    exports dev.lapwing.sampler;
    exports dev.lapwing.font to
            dev.lapwing.batch,
            dev.lapwing.cli,
            dev.lapwing.io,
            dev.lapwing.spi;
    exports dev.lapwing.internal to
            dev.lapwing.batch,
            dev.lapwing.cli,
            dev.lapwing.io,
            dev.lapwing.spi;
    exports dev.lapwing.resample to
            dev.lapwing.batch,
            dev.lapwing.cli,
            dev.lapwing.io;
}
