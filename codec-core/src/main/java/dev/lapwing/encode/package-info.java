/** From samples to a stream: cuts the audio into packets, has them coded, and writes them in order. */
@NullMarked
package dev.lapwing.encode;

import org.jspecify.annotations.NullMarked;
