/** What a version 2 stream keeps of its decoded audio, for later packets to be predicted from. */
@NullMarked
package dev.lapwing.history;

import org.jspecify.annotations.NullMarked;
