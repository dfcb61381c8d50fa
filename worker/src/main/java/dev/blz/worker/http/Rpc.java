package dev.blz.worker.http;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JavaType;
import dev.blz.activities.crawl.scrape.RpcName;
import dev.blz.library.disk.Json;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.error.Problem;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.net.HttpURLConnection;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Calls a Java interface across processes: {@code POST /rpc/Interface/method} with the arguments as
 * a JSON array. A method may return an {@link Optional}, and may not be overloaded. An {@link
 * RpcName} overrides the name of either in the route.
 */
public final class Rpc {
  private static final Duration DEFAULT_TIMEOUT = Duration.ofMinutes(30);
  private static final int CONNECT_TIMEOUT_MILLIS = 5_000;

  private Rpc() {}

  /**
   * Returns a client whose methods throw the service's {@link BlzException}, or {@link
   * WorkerUnreachableException}. It looks up the endpoint for each call, and never retries.
   */
  public static <T> T client(Class<T> api, Supplier<Endpoint> endpoint) {
    return client(api, endpoint, DEFAULT_TIMEOUT);
  }

  /** Like {@link #client(Class, Supplier)}, with a timeout for each call. */
  public static <T> T client(Class<T> api, Supplier<Endpoint> endpoint, Duration timeout) {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (method.getDeclaringClass() == Object.class) {
            return method.invoke(endpoint, arguments);
          }
          byte[] request = encodeArguments(method, requireNonNullElse(arguments, new Object[0]));
          return decodeResult(method, post(endpoint.get(), path(api, method), request, timeout));
        };
    return api.cast(Proxy.newProxyInstance(api.getClassLoader(), new Class<?>[] {api}, handler));
  }

  /** The handler of each route. It asks for the service at each call. */
  public static <T> Map<String, Routes.Handler> handlers(Class<T> api, Supplier<T> service) {
    return Stream.of(api.getMethods())
        .filter(method -> !Modifier.isStatic(method.getModifiers()))
        .collect(Collectors.toMap(method -> path(api, method), method -> handler(method, service)));
  }

  private static Routes.Handler handler(Method method, Supplier<?> service) {
    return request -> invoke(method, service.get(), decodeArguments(method, request.body()));
  }

  private static String path(Class<?> api, Method method) {
    return "/rpc/" + name(api, api.getSimpleName()) + "/" + name(method, method.getName());
  }

  private static String name(AnnotatedElement element, String javaName) {
    RpcName name = element.getAnnotation(RpcName.class);
    return name == null ? javaName : name.value();
  }

  /** Writes by the declared types, because otherwise a list's elements lose their type tags. */
  private static byte[] encodeArguments(Method method, Object[] arguments) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var json = Json.MAPPER.createGenerator(bytes)) {
      json.writeStartArray();
      for (int i = 0; i < arguments.length; i++) {
        Json.INTERNAL.forType(parameterType(method, i)).writeValue(json, arguments[i]);
      }
      json.writeEndArray();
    }
    return bytes.toByteArray();
  }

  private static Object[] decodeArguments(Method method, InputStream body) throws IOException {
    Object[] arguments = new Object[method.getParameterCount()];
    try (JsonParser json = Json.MAPPER.createParser(body)) {
      boolean valid = json.nextToken() == JsonToken.START_ARRAY;
      for (int i = 0; valid && i < arguments.length; i++) {
        valid = json.nextToken() != JsonToken.END_ARRAY;
        if (valid) {
          arguments[i] = Json.MAPPER.readValue(json, parameterType(method, i));
        }
      }
      if (!valid || json.nextToken() != JsonToken.END_ARRAY) {
        throw badRequest("it takes an array of " + arguments.length);
      }
      return arguments;
    } catch (JsonProcessingException e) {
      throw badRequest(e.getOriginalMessage());
    }
  }

  private static BlzException badRequest(String reason) {
    return new BlzException(
        ErrorCode.INVALID_INPUT,
        "The worker cannot read the call: " + reason,
        "Run the same version of blz on both sides.");
  }

  private static RouteResponse invoke(Method method, Object service, Object[] arguments)
      throws IOException {
    try {
      Object result = method.invoke(service, arguments);
      Object value = result instanceof Optional<?> optional ? optional.orElse(null) : result;
      byte[] json = Json.INTERNAL.forType(resultType(method)).writeValueAsBytes(value);
      return new RouteResponse(200, "application/json", json);
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof RuntimeException fault
          ? fault
          : new IllegalStateException(e.getCause());
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(method + " must be in a public interface", e);
    }
  }

  private static @Nullable Object decodeResult(Method method, RouteResponse reply)
      throws IOException {
    if (reply.status() != 200) {
      throw problem(reply).toException();
    }
    Object value = Json.MAPPER.readValue(reply.body(), resultType(method));
    return method.getReturnType() == Optional.class ? Optional.ofNullable(value) : value;
  }

  private static Problem problem(RouteResponse reply) {
    try {
      Problem problem = Json.MAPPER.readValue(reply.body(), RouteResponse.Failure.class).error();
      if (problem != null) {
        return problem;
      }
    } catch (IOException notOurs) {
      // The body is not ours: a proxy or another server has answered.
    }
    return new Problem(
        ErrorCode.FAILED, "The worker's port answered " + reply.status() + ".", null);
  }

  private static JavaType resultType(Method method) {
    JavaType type = Json.MAPPER.constructType(method.getGenericReturnType());
    if (type.hasRawClass(void.class)) {
      return Json.MAPPER.constructType(Object.class);
    }
    return type.hasRawClass(Optional.class) ? type.containedType(0) : type;
  }

  private static JavaType parameterType(Method method, int index) {
    return Json.MAPPER.constructType(method.getGenericParameterTypes()[index]);
  }

  private static RouteResponse post(Endpoint endpoint, String path, byte[] body, Duration timeout) {
    try {
      HttpURLConnection http =
          (HttpURLConnection)
              URI.create(endpoint.url() + path).toURL().openConnection(java.net.Proxy.NO_PROXY);
      http.setConnectTimeout(CONNECT_TIMEOUT_MILLIS);
      http.setReadTimeout((int) timeout.toMillis());
      http.setInstanceFollowRedirects(false);
      http.setRequestProperty("Authorization", "Bearer " + endpoint.token());
      http.setRequestProperty("Content-Type", "application/json");
      // In streaming mode, HttpURLConnection never silently sends a request twice.
      http.setFixedLengthStreamingMode(body.length);
      http.setDoOutput(true);
      try (OutputStream out = http.getOutputStream()) {
        out.write(body);
      }
      int status = http.getResponseCode();
      if (status == 401) {
        throw new BlzException(
            ErrorCode.LOGIN_REQUIRED,
            "The worker at " + endpoint.url() + " refused the token.",
            "Set worker.token to the token of the library's worker.");
      }
      try (InputStream in = status < 400 ? http.getInputStream() : http.getErrorStream()) {
        byte[] reply = in == null ? new byte[0] : in.readAllBytes();
        // HttpURLConnection reports no error when the worker stops in the middle of its reply.
        if (reply.length < http.getContentLengthLong()) {
          throw new EOFException("The reply was cut short.");
        }
        return new RouteResponse(status, "application/json", reply);
      }
    } catch (IOException e) {
      throw new WorkerUnreachableException(endpoint.url(), e);
    }
  }
}
