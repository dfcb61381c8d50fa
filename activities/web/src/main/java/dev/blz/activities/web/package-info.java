/** URLs, links and text encodings as plain values. Nothing here uses the network. */
@NullMarked
package dev.blz.activities.web;

import org.jspecify.annotations.NullMarked;
