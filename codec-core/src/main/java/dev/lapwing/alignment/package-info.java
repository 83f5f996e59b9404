/** Finds where a sampled note's release fits its sustain, and keeps the answer as a small map. */
@NullMarked
package dev.lapwing.alignment;

import org.jspecify.annotations.NullMarked;
