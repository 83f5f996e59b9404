/** The plumbing between the API and the codec: buffering, threads, seeking, looping, salvage and mixing. */
@NullMarked
package dev.lapwing.stream;

import org.jspecify.annotations.NullMarked;
