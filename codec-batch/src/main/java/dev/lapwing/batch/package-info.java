/** Keeps a folder of .lpw files in step with a folder of sources, as a step of a build. */
@NullMarked
package dev.lapwing.batch;

import org.jspecify.annotations.NullMarked;
