/** The range coder and its fixed probability tables. */
@NullMarked
package dev.lapwing.entropy;

import org.jspecify.annotations.NullMarked;
