/** An HTTP server that requires a token, the worker's routes on it, and RPC over those routes. */
@NullMarked
package dev.blz.worker.http;

import org.jspecify.annotations.NullMarked;
