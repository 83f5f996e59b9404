/** A SoundFont's tables, and the .lpsf file that holds them with the coded samples. docs/font-format.md specifies it. */
@NullMarked
package dev.lapwing.font;

import org.jspecify.annotations.NullMarked;
