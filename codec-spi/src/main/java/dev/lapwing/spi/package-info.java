/** The names under which Java Sound knows Lapwing. Reading needs none of them. */
@NullMarked
package dev.lapwing.spi;

import org.jspecify.annotations.NullMarked;
