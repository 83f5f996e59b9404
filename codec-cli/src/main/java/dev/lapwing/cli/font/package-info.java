/** What {@code encode}, {@code decode}, {@code info} and {@code verify} do with a SoundFont. */
@NullMarked
package dev.lapwing.cli.font;

import org.jspecify.annotations.NullMarked;
