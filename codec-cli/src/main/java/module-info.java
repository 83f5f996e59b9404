/** The lapwing command. It ships as one plain jar; as a module, it cannot be compiled against what the others hide. */
module dev.lapwing.cli {
    requires dev.lapwing.batch;
    requires dev.lapwing.io;
    requires info.picocli;
    requires java.desktop;
    requires org.apache.commons.compress;
    requires org.apache.commons.io;
    requires org.tukaani.xz;
    requires static org.jspecify;
}
