/**
 * A second decoder that follows {@code docs/format.md} line by line, with a class for each section and the
 * specification's own names. It is slow, works in double precision, and shares only {@code model.bin} with the library.
 */
@NullMarked
package dev.lapwing.vectors.reference;

import org.jspecify.annotations.NullMarked;
