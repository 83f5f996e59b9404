/** Sample packs: reading zip, 7z and tar archives safely, and writing zip. */
@NullMarked
package dev.lapwing.cli.pack;

import org.jspecify.annotations.NullMarked;
