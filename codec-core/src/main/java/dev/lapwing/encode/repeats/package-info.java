/** Finds the earlier audio that a packet repeats, and chooses what each band takes from it. */
@NullMarked
package dev.lapwing.encode.repeats;

import org.jspecify.annotations.NullMarked;
