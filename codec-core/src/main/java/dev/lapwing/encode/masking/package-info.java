/** How much noise the sound hides, and how much of that a quality allows. */
@NullMarked
package dev.lapwing.encode.masking;

import org.jspecify.annotations.NullMarked;
