/** The game, which is the same on every back end. {@code Soundtrack} has all its use of Lapwing. */
@NullMarked
package dev.lapwing.example;

import org.jspecify.annotations.NullMarked;
