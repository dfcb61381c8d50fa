/**
 * The workflow and activity interfaces, and the records that they exchange. Their names are stored
 * in workflow histories and used by clients, so they must not change.
 */
@NullMarked
package dev.blz.workflows.contract;

import org.jspecify.annotations.NullMarked;
