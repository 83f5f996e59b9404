/** Plays sampled notes: a {@link dev.lapwing.sampler.Voice} sounds one {@link dev.lapwing.sampler.Sample}. */
@NullMarked
package dev.lapwing.sampler;

import org.jspecify.annotations.NullMarked;
