/** Encoding one file as a user asks for it: options by name, and warnings about the result. */
@NullMarked
package dev.lapwing.batch.encode;

import org.jspecify.annotations.NullMarked;
