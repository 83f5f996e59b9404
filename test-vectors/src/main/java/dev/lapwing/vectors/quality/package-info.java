/** Sends audio through the codec, for the tests and benchmarks that measure what comes back. */
@NullMarked
package dev.lapwing.vectors.quality;

import org.jspecify.annotations.NullMarked;
