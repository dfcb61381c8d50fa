package dev.blz.worker.jobs;

import dev.blz.worker.engine.TemporalConnection;

/** The parts of the job host that exist only once Temporal has been started. */
record Running(
    TemporalConnection temporal,
    Runs runs,
    Intake intake,
    Helm helm,
    Schedules schedules,
    Pollers pollers) {}
