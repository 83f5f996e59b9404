module consumer {
    requires dev.lapwing.io;
    requires java.desktop;
}
