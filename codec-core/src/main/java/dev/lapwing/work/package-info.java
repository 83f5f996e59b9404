/** Where the work on packets is done: on the caller's thread, and on an executor if it gives one. */
@NullMarked
package dev.lapwing.work;

import org.jspecify.annotations.NullMarked;
