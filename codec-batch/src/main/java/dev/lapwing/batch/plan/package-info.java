/** From folders to jobs: which files are taken, where each may be written, and on which thread. */
@NullMarked
package dev.lapwing.batch.plan;

import org.jspecify.annotations.NullMarked;
