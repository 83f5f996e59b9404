/** Audio files: opening any of them by content, writing WAV, and converting file to file. */
@NullMarked
package dev.lapwing.io;

import org.jspecify.annotations.NullMarked;
