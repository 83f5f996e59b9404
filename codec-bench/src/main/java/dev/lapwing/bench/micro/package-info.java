/** The JMH benchmarks. */
@NullMarked
package dev.lapwing.bench.micro;

import org.jspecify.annotations.NullMarked;
