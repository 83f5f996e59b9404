/** Tags and pictures: ID3, Vorbis comments, their text, and merging them into one value. */
@NullMarked
package dev.lapwing.io.tags;

import org.jspecify.annotations.NullMarked;
