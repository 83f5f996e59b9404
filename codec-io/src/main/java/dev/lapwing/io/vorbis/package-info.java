/** The Vorbis I codec: packets to samples. Section numbers are those of its specification. */
@NullMarked
package dev.lapwing.io.vorbis;

import org.jspecify.annotations.NullMarked;
