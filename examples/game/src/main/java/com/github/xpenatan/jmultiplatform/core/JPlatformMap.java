package com.github.xpenatan.jmultiplatform.core;

/** Keeps nothing, since nothing here would read it. */
public final class JPlatformMap {
    public void put(String key, Object value) {}
}
