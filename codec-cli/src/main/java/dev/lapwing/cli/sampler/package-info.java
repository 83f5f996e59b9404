/** The commands for sampled notes: {@code render} and {@code align}. */
@NullMarked
package dev.lapwing.cli.sampler;

import org.jspecify.annotations.NullMarked;
