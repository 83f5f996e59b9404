/** Size at equal score: encodes clips with Lapwing and its peers, has outside metrics score them, and compares. */
@NullMarked
package dev.lapwing.bench.scoreboard;

import org.jspecify.annotations.NullMarked;
