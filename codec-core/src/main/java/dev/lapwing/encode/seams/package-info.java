/** Patches that cancel the coding error where a loop or the stream ends. */
@NullMarked
package dev.lapwing.encode.seams;

import org.jspecify.annotations.NullMarked;
