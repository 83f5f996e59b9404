/** Writes the jobs of a plan into folders, for the command and the build plugins alike, and never at a user's cost. */
@NullMarked
package dev.lapwing.batch.update;

import org.jspecify.annotations.NullMarked;
