/** The command that runs the benchmarks. */
@NullMarked
package dev.lapwing.bench;

import org.jspecify.annotations.NullMarked;
