/**
 * What the back ends share. Not for games: it may change in any release.
 *
 * <p>A {@code StreamedMusic} is a track of the core's player. While it plays it has a {@code Voice}, which is one player
 * and the {@code Output} that reads from it. The voice passes from each music to its continuation.
 */
@NullMarked
package dev.lapwing.gdx.internal;

import org.jspecify.annotations.NullMarked;
