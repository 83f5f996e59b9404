/** The providers. Java Sound builds them anew for every lookup, so they load the codec only when it is needed. */
@NullMarked
package dev.lapwing.spi.provider;

import org.jspecify.annotations.NullMarked;
