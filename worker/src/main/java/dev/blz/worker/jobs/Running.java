package dev.blz.worker.jobs;

import dev.blz.worker.engine.TemporalConnection;

/** The parts of the job host that exist only once Temporal has been started. */
record Running(
    TemporalConnection temporal,
    JobWorkflows runs,
    JobOpener intake,
    JobSignaller helm,
    Schedules schedules,
    TemporalWorkers pollers) {}
