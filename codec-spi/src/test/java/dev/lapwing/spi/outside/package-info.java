/** The tests have a package of their own, so that they also run with the plugin on the module path. */
package dev.lapwing.spi.outside;
