/** The parts of the report: each runs its measurements and prints them as ratios. */
@NullMarked
package dev.lapwing.bench.parts;

import org.jspecify.annotations.NullMarked;
