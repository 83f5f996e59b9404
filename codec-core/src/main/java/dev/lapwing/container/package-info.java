/** The bytes around the coded audio: header, chunks, packets and trailer. Sections 1 to 3 of docs/format.md. */
@NullMarked
package dev.lapwing.container;

import org.jspecify.annotations.NullMarked;
