/** A music player that knows no engine, device or thread: stems, fades and changes on the beat. Start at {@link dev.lapwing.playback.Player}. */
@NullMarked
package dev.lapwing.playback;

import org.jspecify.annotations.NullMarked;
