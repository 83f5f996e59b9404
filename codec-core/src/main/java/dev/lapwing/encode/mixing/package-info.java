/** Chooses which channels are coded together, and the rotation of each band. */
@NullMarked
package dev.lapwing.encode.mixing;

import org.jspecify.annotations.NullMarked;
