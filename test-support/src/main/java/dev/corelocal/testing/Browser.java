package dev.corelocal.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * A tab of headless Chromium, which is offline, and is used by mouse and keyboard as a reader
 * would. Closing it fails the test if the page has put anything on the console. Elements are named
 * by CSS selectors. One test at a time may use a browser.
 */
public final class Browser implements AutoCloseable {
  private static final Set<String> CONSOLE_EVENTS =
      Set.of("Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded");

  private static final Map<String, Integer> KEY_CODES =
      Map.of(
          "Tab",
          9,
          "Enter",
          13,
          "Escape",
          27,
          "End",
          35,
          "Home",
          36,
          "ArrowLeft",
          37,
          "ArrowUp",
          38,
          "ArrowRight",
          39,
          "ArrowDown",
          40);

  private static final int SHIFT = 8;
  private static final int MOST_TAB_STOPS = 300;

  private final Chromium chromium = Chromium.shared();
  private final String target;
  private final String session;

  /** Opens a file in a new tab that is 1280 pixels wide. */
  public Browser(Path page) throws IOException {
    chromium.events.clear();
    target =
        callBrowser("Target.createTarget", Map.of("url", "about:blank")).get("targetId").asText();
    session =
        callBrowser("Target.attachToTarget", Map.of("targetId", target, "flatten", true))
            .get("sessionId")
            .asText();
    List.of("Page", "Runtime", "Log", "Network").forEach(part -> call(part + ".enable", Map.of()));
    call(
        "Network.emulateNetworkConditions",
        Map.of("offline", true, "latency", 0, "downloadThroughput", -1, "uploadThroughput", -1));
    call("Emulation.setFocusEmulationEnabled", Map.of("enabled", true));
    resize(1280);
    call("Page.navigate", Map.of("url", page.toUri().toString()));
    await("location.protocol === 'file:' && document.readyState === 'complete'");
  }

  /** Returns what a report shows when it opens. */
  public static JsonNode open(String html, Path folder) throws IOException {
    try (Browser browser = new Browser(Files.writeString(folder.resolve("observed.html"), html));
        InputStream observer = Browser.class.getResourceAsStream("observer.js")) {
      return browser.evaluate(new String(requireNonNull(observer).readAllBytes(), UTF_8));
    }
  }

  /** Returns the value of an expression in JavaScript. */
  public JsonNode evaluate(String expression) {
    JsonNode answer =
        call(
            "Runtime.evaluate",
            Map.of("expression", expression, "returnByValue", true, "awaitPromise", true));
    assertFalse(answer.has("exceptionDetails"), () -> expression + " threw " + answer);
    return answer.at("/result/value");
  }

  /** Waits until an expression is true, on this page or on one that it leads to. */
  public void await(String condition) {
    Chromium.await(
        condition,
        () -> {
          try {
            return evaluate("Boolean(" + condition + ")").asBoolean();
          } catch (AssertionError betweenPages) {
            return false;
          }
        });
  }

  /** Returns the text of each element that matches. */
  public List<String> texts(String selector) {
    List<String> texts = new ArrayList<>();
    evaluate(
            "[...document.querySelectorAll(%s)].map(it => it.textContent)"
                .formatted(quoted(selector)))
        .forEach(text -> texts.add(text.asText()));
    return texts;
  }

  /** Returns the text of the first element that matches. */
  public String text(String selector) {
    return evaluate(element(selector) + ".textContent").asText();
  }

  /** Clicks the middle of an element. */
  public void click(String selector) {
    drag(selector, 0.5, 0.5);
  }

  /** Drags across an element, between two shares of its width. */
  public void drag(String selector, double from, double to) {
    evaluate(element(selector) + ".scrollIntoView({block: 'center', inline: 'center'})");
    JsonNode box = evaluate(element(selector) + ".getBoundingClientRect().toJSON()");
    mouse("mouseMoved", box, from);
    mouse("mousePressed", box, from);
    mouse("mouseMoved", box, to);
    mouse("mouseReleased", box, to);
  }

  private void mouse(String type, JsonNode box, double share) {
    double x = box.get("x").asDouble() + share * box.get("width").asDouble();
    double y = box.get("y").asDouble() + box.get("height").asDouble() / 2;
    call(
        "Input.dispatchMouseEvent",
        Map.of("type", type, "x", x, "y", y, "button", "left", "clickCount", 1));
  }

  /** Presses keys in turn. Each is a character or a name such as {@code Shift+ArrowLeft}. */
  public void press(String... keys) {
    for (String name : keys) {
      String key = name.replace("Shift+", "");
      Map<String, Object> event = new HashMap<>(Map.of("key", key, "type", "keyDown"));
      event.put("modifiers", key.equals(name) ? 0 : SHIFT);
      event.put("windowsVirtualKeyCode", KEY_CODES.getOrDefault(key, 0));
      event.put("text", key.equals("Enter") ? "\r" : KEY_CODES.containsKey(key) ? "" : key);
      call("Input.dispatchKeyEvent", event);
      event.put("type", "keyUp");
      call("Input.dispatchKeyEvent", event);
    }
  }

  /** Presses the key of each character. */
  public void type(String text) {
    text.codePoints().forEach(character -> press(Character.toString(character)));
  }

  /** Presses Tab until an element has the focus, and fails the test if it never gets it. */
  public void tabTo(String selector) {
    String direction =
        "%s.compareDocumentPosition(document.activeElement) & 4 ? 'Shift+Tab' : 'Tab'";
    String hasFocus = "document.activeElement === " + element(selector);
    for (int stops = 0; !evaluate(hasFocus).asBoolean(); stops++) {
      assertTrue(stops < MOST_TAB_STOPS, "Tab reaches " + selector);
      press(evaluate(direction.formatted(element(selector))).asText());
    }
  }

  /** Goes to a menu by keyboard, and there to the option with this text. */
  public void choose(String selector, String option) {
    tabTo(selector);
    int index = texts(selector + " option").indexOf(option);
    assertTrue(index >= 0, () -> texts(selector + " option") + " has " + option);
    int steps = index - evaluate("document.activeElement.selectedIndex").asInt();
    for (int step = 0; step < Math.abs(steps); step++) {
      press(steps > 0 ? "ArrowDown" : "ArrowUp");
    }
  }

  /** Returns the file that an action has the page save, in a new folder within this one. */
  public Path download(Path within, Runnable action) throws IOException {
    Path folder = Files.createTempDirectory(within, "saved");
    callBrowser(
        "Browser.setDownloadBehavior",
        Map.of("behavior", "allow", "downloadPath", folder.toString(), "eventsEnabled", true));
    chromium.events.removeIf(Browser::beginsDownload);
    action.run();
    Chromium.await("a download", () -> chromium.events.stream().anyMatch(Browser::beginsDownload));
    JsonNode start =
        chromium.events.stream().filter(Browser::beginsDownload).findAny().orElseThrow();
    Predicate<JsonNode> endsIt =
        event ->
            event.at("/params/guid").equals(start.at("/params/guid"))
                && event.at("/params/state").asText().equals("completed");
    Chromium.await("a saved file", () -> chromium.events.stream().anyMatch(endsIt));
    return folder.resolve(start.at("/params/suggestedFilename").asText());
  }

  private static boolean beginsDownload(JsonNode event) {
    return event.get("method").asText().equals("Browser.downloadWillBegin");
  }

  /** Gives the window a width in pixels. */
  public void resize(int width) {
    call(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
    awaitFrames();
  }

  /** Has the reader's system prefer dark colours. */
  public void preferDark() {
    Map<String, String> dark = Map.of("name", "prefers-color-scheme", "value", "dark");
    call("Emulation.setEmulatedMedia", Map.of("features", List.of(dark)));
    awaitFrames();
  }

  private void awaitFrames() {
    evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))");
  }

  /** Returns what the window shows, as PNG. */
  public byte[] screenshot() {
    return Base64.getDecoder()
        .decode(call("Page.captureScreenshot", Map.of()).get("data").asText());
  }

  /** Prints the page, and returns the PDF. */
  public byte[] print() {
    return Base64.getDecoder().decode(call("Page.printToPDF", Map.of()).get("data").asText());
  }

  @Override
  public void close() {
    evaluate("0"); // Its answer comes after all that the page has said.
    List<JsonNode> console =
        chromium.events.stream()
            .filter(event -> event.path("sessionId").asText().equals(session))
            .filter(event -> CONSOLE_EVENTS.contains(event.get("method").asText()))
            .toList();
    callBrowser("Target.closeTarget", Map.of("targetId", target));
    assertEquals(List.of(), console, "the console");
  }

  private JsonNode call(String method, Map<String, ?> parameters) {
    return chromium.call(session, method, parameters);
  }

  private JsonNode callBrowser(String method, Map<String, ?> parameters) {
    return chromium.call("", method, parameters);
  }

  private static String element(String selector) {
    return "document.querySelector(" + quoted(selector) + ")";
  }

  private static String quoted(String text) {
    return new TextNode(text).toString();
  }
}
