/** Finds the quality that gives a bit rate. */
@NullMarked
package dev.lapwing.encode.rate;

import org.jspecify.annotations.NullMarked;
