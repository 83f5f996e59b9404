/** Codes one packet, by the stages that the packages beside this one hold. */
@NullMarked
package dev.lapwing.encode.packet;

import org.jspecify.annotations.NullMarked;
