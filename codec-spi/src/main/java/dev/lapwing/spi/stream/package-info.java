/** Java Sound's streams, formats and properties on top of the encoder and the decoder. */
@NullMarked
package dev.lapwing.spi.stream;

import org.jspecify.annotations.NullMarked;
