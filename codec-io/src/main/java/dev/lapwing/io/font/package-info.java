/** Reads SF2 and SF3 files, and encodes them as .lpsf. */
@NullMarked
package dev.lapwing.io.font;

import org.jspecify.annotations.NullMarked;
