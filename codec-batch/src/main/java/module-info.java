/** Encodes folders of audio. Build tools use the exported package, and the command's folder mode the ones under it. */
module dev.lapwing.batch {
    requires dev.lapwing.io;
    requires static org.jspecify;

    exports dev.lapwing.batch;
}
