/**
 * The {@code compare} command. Two {@code Track}s are lined up by {@code Delay} and walked in {@code Piece}s through
 * the meters; the {@code Comparison} is printed by {@code Figures}, and {@code Page} adds an {@code Audition} to see and
 * hear. Nothing is held in proportion to the length.
 */
@NullMarked
package dev.lapwing.cli.compare;

import org.jspecify.annotations.NullMarked;
