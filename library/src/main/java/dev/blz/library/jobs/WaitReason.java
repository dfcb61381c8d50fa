package dev.blz.library.jobs;

import java.time.Instant;

/**
 * Why an open job is not making progress. A report stores it as a status, a text and a time, from
 * which {@link JobReport#waitReason} reads it back.
 */
public sealed interface WaitReason {
  /** The user has not yet approved the plan. */
  record AwaitingApproval() implements WaitReason {}

  /** Other jobs hold all the slots, or the job's source. */
  record Queued() implements WaitReason {}

  /** The job's source is held by a job that goes on only if the user acts. */
  record BehindPausedJob(String message) implements WaitReason {
    /** Every message starts with this. Nothing else in a stored report marks such a wait. */
    static final String PREFIX = "behind the paused job ";
  }

  /** The user paused the job, or ended the command that was running it in process. */
  record PausedByUser() implements WaitReason {}

  /** The site is rate limiting the job, which keeps its slot meanwhile. */
  record Throttled(Instant until) implements WaitReason {}

  /** The job has paused itself, since no page could succeed. */
  sealed interface Blocked extends WaitReason {
    String message();
  }

  /** The site or the extractor is down. */
  record Outage(String message, Instant nextProbe) implements Blocked {}

  /** The library's disk has too little free space. */
  record DiskFull(String message, Instant nextProbe) implements Blocked {
    /** Every message starts with this. Nothing else in a stored report marks a full disk. */
    public static final String PREFIX = "the disk of ";
  }

  /** The job has spent the credits that it was allowed, and only the user can allow more. */
  record CreditCapReached(String message) implements Blocked {}
}
