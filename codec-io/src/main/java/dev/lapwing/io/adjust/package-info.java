/** What takes more than one reading of a source: another rate, another loudness, and a cap on the size. */
@NullMarked
package dev.lapwing.io.adjust;

import org.jspecify.annotations.NullMarked;
