/** What TeaVM loads while it compiles. Not for games. */
@NullMarked
package dev.lapwing.gdx.teavm.internal;

import org.jspecify.annotations.NullMarked;
