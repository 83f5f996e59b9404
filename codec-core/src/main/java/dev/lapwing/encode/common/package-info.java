/**
 * The settings and the arithmetic that every stage of the encoder uses.
 *
 * <p>A constant in any stage that is called <i>fitted</i> was set for the least size at equal score on the training
 * clips, as docs/encoder.md describes. None is part of the format.
 */
@NullMarked
package dev.lapwing.encode.common;

import org.jspecify.annotations.NullMarked;
