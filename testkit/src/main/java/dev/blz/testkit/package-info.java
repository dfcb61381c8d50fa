/** Loopback sites and fakes that the tests of several modules share. */
@NullMarked
package dev.blz.testkit;

import org.jspecify.annotations.NullMarked;
