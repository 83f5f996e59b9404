/** Synthesises the WAV masters, which a real game would get from its musician. */
@NullMarked
package dev.lapwing.example.composer;

import org.jspecify.annotations.NullMarked;
