/** What WAV, AIFF and AU share: walking chunks, and finding where the audio really ends. */
@NullMarked
package dev.lapwing.io.chunks;

import org.jspecify.annotations.NullMarked;
