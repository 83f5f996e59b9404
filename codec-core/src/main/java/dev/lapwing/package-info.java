/**
 * Encodes and decodes Lapwing audio.
 *
 * <p>{@link dev.lapwing.LapwingEncoder} and {@link dev.lapwing.LapwingDecoder} stream samples in and out, and
 * {@link dev.lapwing.Lapwing} inspects, verifies and retags whole streams. Samples are interleaved, with full scale at
 * 1 for floats and 32768 for shorts. A frame is one sample of each channel.
 *
 * <p>Options, information and metadata are immutable and can be shared freely. An encoder or a decoder belongs to one
 * thread at a time; separate ones never affect each other. The library starts no threads.
 */
@NullMarked
package dev.lapwing;

import org.jspecify.annotations.NullMarked;
