/** The {@code demo} command and its music. */
@NullMarked
package dev.lapwing.cli.demo;

import org.jspecify.annotations.NullMarked;
