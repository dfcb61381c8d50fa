/** Runs an embedding model on this machine, with ONNX Runtime. */
@NullMarked
package dev.blz.activities.embedding.local;

import org.jspecify.annotations.NullMarked;
