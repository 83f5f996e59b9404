/** Band-limited changes of sample rate, for the player, the sampler and the command. */
@NullMarked
package dev.lapwing.resample;

import org.jspecify.annotations.NullMarked;
