/** A FLAC decoder, after RFC 9639. */
@NullMarked
package dev.lapwing.io.flac;

import org.jspecify.annotations.NullMarked;
