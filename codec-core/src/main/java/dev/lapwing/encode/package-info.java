/** What only an encoder decides. Any of it can change without a change to the format. */
@NullMarked
package dev.lapwing.encode;

import org.jspecify.annotations.NullMarked;
