/** Chooses block sizes and overlaps, and transforms the blocks. */
@NullMarked
package dev.lapwing.encode.blocks;

import org.jspecify.annotations.NullMarked;
