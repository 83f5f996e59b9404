/** Measures compressed SoundFonts beside SF3. */
@NullMarked
package dev.lapwing.bench.font;

import org.jspecify.annotations.NullMarked;
