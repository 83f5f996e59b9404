/** Runs a conversion over one file or many: what goes where, on which thread, and how far it has come. */
@NullMarked
package dev.lapwing.cli.batch;

import org.jspecify.annotations.NullMarked;
