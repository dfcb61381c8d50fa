package dev.blz.activities.crawl.plan;

import dev.blz.activities.crawl.job.Job;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.error.NextStep;
import dev.blz.library.pack.PackFormat;
import dev.blz.library.source.Origin;
import okhttp3.HttpUrl;

/** Stops a sync whose origin is a pack, or may be private although the user never typed it. */
public final class SyncGuard {
  private SyncGuard() {}

  public static void requireNoPack(String alias, Origin origin) {
    if (PackFormat.isPack(origin)) {
      throw new BlzException(
          ErrorCode.FAILED,
          "'" + alias + "' was made from files on another machine, so it cannot sync.",
          "Take a newer pack with `" + NextStep.addAgain(alias, origin.target()) + "`.");
    }
  }

  static void requireSyncable(Job job) {
    Origin origin = job.spec().recipe().origin();
    requireNoPack(job.alias(), origin);
    if (!job.spec().access().trustTypedHost() && mayBePrivate(origin, job)) {
      throw new BlzException(
          ErrorCode.FAILED,
          "'%s' syncs from %s, which may be private and which you did not type."
              .formatted(job.alias(), origin.target()),
          "If you trust it, run `blz sync " + job.alias() + " --trust-origin` once.");
    }
  }

  /** Git resolves names and follows redirects itself, with the user's credentials. */
  private static boolean mayBePrivate(Origin origin, Job job) {
    return origin.kind() == Origin.Kind.GIT
        || (origin.kind() == Origin.Kind.SITE
            && job.clients().fetcher().refusalOf(HttpUrl.get(origin.location())).isPresent());
  }
}
