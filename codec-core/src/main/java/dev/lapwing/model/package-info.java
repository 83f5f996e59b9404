/** Plain values that describe a stream: its format, its metadata and its limits. All are immutable. */
@NullMarked
package dev.lapwing.model;

import org.jspecify.annotations.NullMarked;
