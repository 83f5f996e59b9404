/** Starts the game in a window. */
@NullMarked
package dev.lapwing.example.desktop;

import org.jspecify.annotations.NullMarked;
