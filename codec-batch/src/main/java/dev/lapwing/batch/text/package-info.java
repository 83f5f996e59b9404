/** Words and figures that people write and read. */
@NullMarked
package dev.lapwing.batch.text;

import org.jspecify.annotations.NullMarked;
