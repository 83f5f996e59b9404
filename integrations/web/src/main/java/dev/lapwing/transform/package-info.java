/**
 * Stand-ins for the core's two classes that are laid out for the JVM's vector instructions, which TeaVM has none of. They
 * do the same arithmetic with fewer passes over memory, and give the same bits.
 */
@NullMarked
package dev.lapwing.transform;

import org.jspecify.annotations.NullMarked;
