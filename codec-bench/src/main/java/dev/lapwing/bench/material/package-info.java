/** The audio that benchmarks work on, and the outside programs that encode it. */
@NullMarked
package dev.lapwing.bench.material;

import org.jspecify.annotations.NullMarked;
