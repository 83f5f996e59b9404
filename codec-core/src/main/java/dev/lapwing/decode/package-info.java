/** From packets to the frames that a player asks for: decoding, seeking, salvage, looping and mixing down. */
@NullMarked
package dev.lapwing.decode;

import org.jspecify.annotations.NullMarked;
