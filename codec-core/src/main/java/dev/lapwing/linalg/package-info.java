/** Householder reflectors, the QR decomposition built from them, and principal axes found by QR iteration. */
@NullMarked
package dev.lapwing.linalg;

import org.jspecify.annotations.NullMarked;
