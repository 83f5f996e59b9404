/** What can go wrong with a stream. Each is an {@link java.io.IOException}; misuse gets the JDK's own exceptions. */
@NullMarked
package dev.lapwing.error;

import org.jspecify.annotations.NullMarked;
