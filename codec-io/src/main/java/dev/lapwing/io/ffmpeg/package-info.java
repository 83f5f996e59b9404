/** All other audio, decoded by the program ffmpeg. */
@NullMarked
package dev.lapwing.io.ffmpeg;

import org.jspecify.annotations.NullMarked;
