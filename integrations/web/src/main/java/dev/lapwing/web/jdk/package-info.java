/** The parts of the JDK that the command's encoding uses, and that TeaVM lacks or gets wrong. Only the page has them. */
@NullMarked
package dev.lapwing.web.jdk;

import org.jspecify.annotations.NullMarked;
