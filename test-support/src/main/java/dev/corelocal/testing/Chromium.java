package dev.corelocal.testing;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.SECONDS;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** The one headless Chromium of a JVM's tests, and its DevTools connection. Thread-safe. */
final class Chromium implements WebSocket.Listener {
  private static final int PATIENCE_SECONDS = 45;
  private static final ObjectMapper JSON = new ObjectMapper();
  private static Optional<Chromium> shared = Optional.empty();

  /** What the browser has said unasked, oldest first. */
  final Queue<JsonNode> events = new ConcurrentLinkedQueue<>();

  private final Map<Integer, CompletableFuture<JsonNode>> answers = new ConcurrentHashMap<>();
  private final StringBuilder incoming = new StringBuilder();
  private final WebSocket socket;
  private int lastId;

  private Chromium(URI address) {
    socket = HttpClient.newHttpClient().newWebSocketBuilder().buildAsync(address, this).join();
  }

  /** Starts the browser on first use. It ends with the JVM. */
  static synchronized Chromium shared() throws IOException {
    if (shared.isEmpty()) {
      shared = Optional.of(new Chromium(start(Tools.require("chromium"))));
    }
    return shared.get();
  }

  private static URI start(Path program) throws IOException {
    Path profile = Files.createTempDirectory("chromium");
    List<String> words = new ArrayList<>(List.of(program.toString(), "--headless"));
    words.addAll(List.of("--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"));
    words.addAll(List.of("--disable-background-networking", "--disable-component-update"));
    words.addAll(List.of("--remote-debugging-port=0", "--user-data-dir=" + profile));
    if (System.getProperty("user.name").equals("root")) {
      words.add("--no-sandbox");
    }
    words.add("about:blank");
    Path log = profile.resolve("output");
    Process process =
        new ProcessBuilder(words).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(process, profile)));
    Path portFile = profile.resolve("DevToolsActivePort");
    await("Chromium to start", () -> portFile.toFile().length() > 0 || !process.isAlive());
    if (!process.isAlive()) {
      throw new AssertionError("Chromium ended as it started: " + Files.readString(log));
    }
    return URI.create("ws://127.0.0.1:" + String.join("", Files.readAllLines(portFile)));
  }

  private static void stop(Process process, Path profile) {
    List<ProcessHandle> helpers = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    helpers.forEach(ProcessHandle::destroyForcibly);
    try (Stream<Path> files = Files.walk(profile)) {
      files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Waits until a condition holds, and fails the test if it never does. */
  static void await(String what, BooleanSupplier condition) {
    long deadline = System.nanoTime() + SECONDS.toNanos(PATIENCE_SECONDS);
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() > deadline) {
        throw new AssertionError("gave up waiting for " + what);
      }
      try {
        Thread.sleep(10);
      } catch (InterruptedException e) {
        throw new AssertionError("interrupted while waiting for " + what, e);
      }
    }
  }

  /** Calls a method of a tab's session, or of the browser if the session is empty. */
  synchronized JsonNode call(String session, String method, Map<String, ?> parameters) {
    Map<String, Object> request = new HashMap<>(Map.of("method", method, "params", parameters));
    request.put("id", ++lastId);
    if (!session.isEmpty()) {
      request.put("sessionId", session);
    }
    CompletableFuture<JsonNode> answer = new CompletableFuture<>();
    answers.put(lastId, answer);
    socket.sendText(JSON.valueToTree(request).toString(), true).join();
    JsonNode message = answer.orTimeout(PATIENCE_SECONDS, SECONDS).join();
    if (message.has("error")) {
      throw new AssertionError(method + " failed: " + message.get("error"));
    }
    return message.get("result");
  }

  @Override
  public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean isLast) {
    incoming.append(part);
    if (isLast) {
      receive(incoming.toString());
      incoming.setLength(0);
    }
    return WebSocket.Listener.super.onText(from, part, isLast);
  }

  private void receive(String text) {
    try {
      JsonNode message = JSON.readTree(text);
      if (message.has("id")) {
        requireNonNull(answers.remove(message.get("id").asInt())).complete(message);
      } else {
        events.add(message);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
