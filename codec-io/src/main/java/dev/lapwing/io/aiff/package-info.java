/** AIFF and AIFC. */
@NullMarked
package dev.lapwing.io.aiff;

import org.jspecify.annotations.NullMarked;
