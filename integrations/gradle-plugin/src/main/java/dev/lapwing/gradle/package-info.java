/** The Gradle plugin, which encodes a project's audio. */
@NullMarked
package dev.lapwing.gradle;

import org.jspecify.annotations.NullMarked;
