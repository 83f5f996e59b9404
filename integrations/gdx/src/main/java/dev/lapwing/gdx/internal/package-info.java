/**
 * What the back ends share. Not for games: it may change in any release.
 *
 * <p>A {@code StreamedMusic} that plays has a {@code Playback}, whose {@code Output} pulls samples from a {@code Feed}
 * ahead of time. The feed notes a {@code Mark} at each cue, jump and change of track, and the playback acts on each mark
 * when the output has played up to it.
 */
@NullMarked
package dev.lapwing.gdx.internal;

import org.jspecify.annotations.NullMarked;
