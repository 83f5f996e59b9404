/**
 * A second decoder that follows {@code docs/format.md} line by line, with a class for each section and the
 * specification's own names. It is slow, works in double precision, and shares only the two model files with the library.
 */
@NullMarked
package dev.lapwing.vectors.reference;

import org.jspecify.annotations.NullMarked;
