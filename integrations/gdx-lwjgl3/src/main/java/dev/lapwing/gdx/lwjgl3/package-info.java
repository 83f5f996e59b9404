/** Lapwing for libGDX's desktop back end, through OpenAL: see {@link dev.lapwing.gdx.lwjgl3.LapwingLwjgl3}. */
@NullMarked
package dev.lapwing.gdx.lwjgl3;

import org.jspecify.annotations.NullMarked;
