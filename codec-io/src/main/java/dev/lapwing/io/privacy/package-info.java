/** Keeps what is private in a source out of what is made from it. */
@NullMarked
package dev.lapwing.io.privacy;

import org.jspecify.annotations.NullMarked;
