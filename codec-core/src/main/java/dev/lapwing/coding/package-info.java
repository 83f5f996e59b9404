/** What the format defines inside a packet: a class per tool, writing and reading side by side. */
@NullMarked
package dev.lapwing.coding;

import org.jspecify.annotations.NullMarked;
