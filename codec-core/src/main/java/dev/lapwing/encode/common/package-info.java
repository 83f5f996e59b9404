/** The settings and the arithmetic that every stage of the encoder uses. */
@NullMarked
package dev.lapwing.encode.common;

import org.jspecify.annotations.NullMarked;
