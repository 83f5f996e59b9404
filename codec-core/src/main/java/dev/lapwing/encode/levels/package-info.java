/** Quantises a spectrum: its bandwidth, steps, levels and noise fill. */
@NullMarked
package dev.lapwing.encode.levels;

import org.jspecify.annotations.NullMarked;
