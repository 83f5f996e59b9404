/** The Maven plugin, which encodes a project's audio. */
@NullMarked
package dev.lapwing.maven;

import org.jspecify.annotations.NullMarked;
