/** Builds the game for a browser, and starts it there. */
@NullMarked
package dev.lapwing.example.web;

import org.jspecify.annotations.NullMarked;
