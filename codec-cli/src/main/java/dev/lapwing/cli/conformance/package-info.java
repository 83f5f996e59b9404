/** The {@code conformance} command, which holds any decoder to the frozen vectors. */
@NullMarked
package dev.lapwing.cli.conformance;

import org.jspecify.annotations.NullMarked;
