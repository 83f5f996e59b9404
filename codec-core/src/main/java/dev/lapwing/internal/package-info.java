/** The one door past the public API, for Lapwing's own modules. It may change in any release. */
@NullMarked
package dev.lapwing.internal;

import org.jspecify.annotations.NullMarked;
