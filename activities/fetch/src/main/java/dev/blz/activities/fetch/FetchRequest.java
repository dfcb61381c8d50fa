package dev.blz.activities.fetch;

import dev.blz.library.source.Validators;
import java.util.function.Predicate;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.RequestBody;
import org.jspecify.annotations.Nullable;

/**
 * An HTTP request, and how to handle its response.
 *
 * @param headers sent to every redirect target too, so they must contain no secret
 * @param validators those of a stored copy, which make the request conditional
 * @param redirectFilter accepts the redirect targets to follow; others give {@link
 *     FetchResult.Redirect}
 * @param limit the size limit of the body, or null for {@link FetchSettings#PAGE_SIZE}
 * @param readsErrorBodies whether a 4xx or 5xx gives {@link FetchResult.Response} rather than a
 *     failure
 */
public record FetchRequest(
    String method,
    String url,
    Headers headers,
    @Nullable RequestBody body,
    Validators validators,
    Predicate<HttpUrl> redirectFilter,
    Pacer pacer,
    @Nullable SizeLimit limit,
    boolean readsErrorBodies) {
  public static FetchRequest get(String url) {
    return of("GET", url, null);
  }

  public static FetchRequest head(String url) {
    return of("HEAD", url, null);
  }

  /** A POST, which follows no redirect. */
  public static FetchRequest post(String url, RequestBody body) {
    return of("POST", url, body).withRedirectFilter(target -> false);
  }

  public static FetchRequest of(String method, String url, @Nullable RequestBody body) {
    Headers headers = Headers.of("Accept", "*/*");
    return new FetchRequest(
        method, url, headers, body, Validators.NONE, target -> true, Pacer.NONE, null, false);
  }

  public FetchRequest withAccept(String mediaTypes) {
    return withHeaders(headers.newBuilder().set("Accept", mediaTypes).build());
  }

  public FetchRequest withHeaders(Headers other) {
    return new FetchRequest(
        method, url, other, body, validators, redirectFilter, pacer, limit, readsErrorBodies);
  }

  public FetchRequest withValidators(Validators other) {
    return new FetchRequest(
        method, url, headers, body, other, redirectFilter, pacer, limit, readsErrorBodies);
  }

  public FetchRequest withRedirectFilter(Predicate<HttpUrl> other) {
    return new FetchRequest(
        method, url, headers, body, validators, other, pacer, limit, readsErrorBodies);
  }

  public FetchRequest withPacer(Pacer other) {
    return new FetchRequest(
        method, url, headers, body, validators, redirectFilter, other, limit, readsErrorBodies);
  }

  /** Sets a fixed size limit, which no setting can raise. */
  public FetchRequest withLimit(long bytes) {
    return withLimit(new SizeLimit(bytes, null));
  }

  public FetchRequest withLimit(SizeLimit other) {
    return new FetchRequest(
        method, url, headers, body, validators, redirectFilter, pacer, other, readsErrorBodies);
  }

  public FetchRequest withErrorBodies() {
    return new FetchRequest(
        method, url, headers, body, validators, redirectFilter, pacer, limit, true);
  }
}
