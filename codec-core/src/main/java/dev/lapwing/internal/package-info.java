/** What Lapwing's other modules need beyond the public API. It may change in any release. */
@NullMarked
package dev.lapwing.internal;

import org.jspecify.annotations.NullMarked;
