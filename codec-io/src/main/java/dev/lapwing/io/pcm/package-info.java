/** From stored bytes to float samples and back: linear PCM, G.711 and ADPCM. */
@NullMarked
package dev.lapwing.io.pcm;

import org.jspecify.annotations.NullMarked;
