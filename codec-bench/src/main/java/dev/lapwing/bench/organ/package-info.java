/** Measures loops, releases and size on a folder of sampled organ pipes. */
@NullMarked
package dev.lapwing.bench.organ;

import org.jspecify.annotations.NullMarked;
