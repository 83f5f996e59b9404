/** Makes the vectors in {@code test-vectors/frozen}, and holds both decoders to them. */
@NullMarked
package dev.lapwing.vectors.frozen;

import org.jspecify.annotations.NullMarked;
