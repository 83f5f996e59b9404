package com.github.xpenatan.jmultiplatform.core;

/** The calls by which the back end gets to the map. */
public final class JMultiplatform {
    private JMultiplatform() {}

    public static JMultiplatform getInstance() {
        return new JMultiplatform();
    }

    public JPlatformMap getMap() {
        return new JPlatformMap();
    }
}
