/** Sun and NeXT AU. */
@NullMarked
package dev.lapwing.io.au;

import org.jspecify.annotations.NullMarked;
