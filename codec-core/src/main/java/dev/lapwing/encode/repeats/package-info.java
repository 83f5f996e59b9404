/** Finds the earlier audio that a packet repeats, and chooses what each band takes from it. The tuned numbers were fitted by size at equal score and by time, on tracker, MIDI and produced game music that no figure is scored on. */
@NullMarked
package dev.lapwing.encode.repeats;

import org.jspecify.annotations.NullMarked;
