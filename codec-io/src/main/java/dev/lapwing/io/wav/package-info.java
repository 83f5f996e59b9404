/** WAV, RIFX, RF64 and Wave64. */
@NullMarked
package dev.lapwing.io.wav;

import org.jspecify.annotations.NullMarked;
