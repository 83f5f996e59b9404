/** From a stream to samples: packets in order, block by block, with seeking, loops, salvage and the downmix. */
@NullMarked
package dev.lapwing.decode;

import org.jspecify.annotations.NullMarked;
