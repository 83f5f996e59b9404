/** Lapwing for libGDX's TeaVM back end, over Web Audio: see {@link dev.lapwing.gdx.teavm.LapwingTeaVM}. */
@NullMarked
package dev.lapwing.gdx.teavm;

import org.jspecify.annotations.NullMarked;
