/** Keeps tags and carried chunks true of audio that was cut, mixed or stored otherwise. */
@NullMarked
package dev.lapwing.io.derived;

import org.jspecify.annotations.NullMarked;
