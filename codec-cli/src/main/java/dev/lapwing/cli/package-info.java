/** The {@code lapwing} command: a class per subcommand. */
@NullMarked
package dev.lapwing.cli;

import org.jspecify.annotations.NullMarked;
