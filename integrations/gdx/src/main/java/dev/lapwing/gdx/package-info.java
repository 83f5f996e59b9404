/**
 * Lapwing for libGDX, on its portable API: start at {@link dev.lapwing.gdx.LapwingAudio}. Nothing here shows a type that
 * is newer than Java 8, so a game can be compiled at that level.
 */
@NullMarked
package dev.lapwing.gdx;

import org.jspecify.annotations.NullMarked;
