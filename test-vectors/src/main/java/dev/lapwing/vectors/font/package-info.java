/** A SoundFont for tests, and the source of the frozen ones. */
@NullMarked
package dev.lapwing.vectors.font;

import org.jspecify.annotations.NullMarked;
