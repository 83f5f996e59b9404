/** What all commands share: the terminal, error messages, text, JSON and common options. */
@NullMarked
package dev.lapwing.cli.common;

import org.jspecify.annotations.NullMarked;
