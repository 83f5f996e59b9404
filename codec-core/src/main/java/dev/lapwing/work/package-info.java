/** Where the work on packets is done: on the caller's thread, unless it lends an executor. */
@NullMarked
package dev.lapwing.work;

import org.jspecify.annotations.NullMarked;
