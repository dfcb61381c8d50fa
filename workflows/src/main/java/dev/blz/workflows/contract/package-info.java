/** The workflow and activity interfaces, and the records that they exchange through history. */
@NullMarked
package dev.blz.workflows.contract;

import org.jspecify.annotations.NullMarked;
