/**
 * Lapwing for jMonkeyEngine. {@link dev.lapwing.jme.LapwingLoader} lets any {@code AudioNode} play .lpw, and {@link
 * dev.lapwing.jme.LapwingAudioNode} adds intro loops and exact seeks for music.
 */
@NullMarked
package dev.lapwing.jme;

import org.jspecify.annotations.NullMarked;
