/** Ogg pages (RFC 3533), and the Vorbis streams in them. */
@NullMarked
package dev.lapwing.io.ogg;

import org.jspecify.annotations.NullMarked;
