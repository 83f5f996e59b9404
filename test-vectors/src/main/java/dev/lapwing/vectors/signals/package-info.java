/** Seeded test signals, the same on every machine. Samples are floats with full scale 1; channels are planar. */
@NullMarked
package dev.lapwing.vectors.signals;

import org.jspecify.annotations.NullMarked;
