/** What TeaVM is told as it compiles. It finds these as services. */
@NullMarked
package dev.lapwing.web.teavm;

import org.jspecify.annotations.NullMarked;
