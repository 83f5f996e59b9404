/** The MDCT as a fold about each block boundary and a DCT-IV, and the FFT under it. */
@NullMarked
package dev.lapwing.transform;

import org.jspecify.annotations.NullMarked;
