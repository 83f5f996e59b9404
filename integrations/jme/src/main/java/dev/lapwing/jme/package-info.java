/**
 * Lapwing for jMonkeyEngine. {@link dev.lapwing.jme.LapwingLoader} lets any {@code AudioNode} play .lpw, {@link
 * dev.lapwing.jme.LapwingAudioNode} adds intro loops and exact seeks for music, and {@link
 * dev.lapwing.jme.LapwingMusicState} plays music that follows the game.
 */
@NullMarked
package dev.lapwing.jme;

import org.jspecify.annotations.NullMarked;
