/** Measures how cleanly sampled notes loop and release. */
@NullMarked
package dev.lapwing.vectors.sampler;

import org.jspecify.annotations.NullMarked;
