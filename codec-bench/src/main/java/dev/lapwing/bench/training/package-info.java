/** Trains the format's predictor weights and probability tables. */
@NullMarked
package dev.lapwing.bench.training;

import org.jspecify.annotations.NullMarked;
