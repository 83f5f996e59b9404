/** Takes the place of a library in which the web back end leaves two addresses for extensions. This game has none. */
@NullMarked
package com.github.xpenatan.jmultiplatform.core;

import org.jspecify.annotations.NullMarked;
