package dev.corelocal.experiments.internal.page;

import static java.util.Objects.requireNonNull;

import com.google.common.html.HtmlEscapers;
import dev.corelocal.experiments.spi.output.Table;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A page, built from top to bottom. Whatever text it is given stays text. It is not thread-safe.
 */
public final class Page {
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");
  private static final int MOST_NOTICES = 10;

  private final String title;
  private final String subtitle;
  private final StringBuilder body = new StringBuilder();
  private boolean hasExplorer;

  /** Creates a page with only its head. */
  public Page(String title, String subtitle) {
    this.title = title;
    this.subtitle = subtitle;
  }

  /** Adds something that the reader must not miss. */
  public Page notice(String text) {
    return element("p", " class=\"notice\"", text);
  }

  /** Adds the first few lines as notices, and if there are more, a listing of them all. */
  public Page notices(String pluralNoun, List<String> lines) {
    lines.stream().limit(MOST_NOTICES).forEach(this::notice);
    return lines.size() <= MOST_NOTICES
        ? this
        : listing("All " + lines.size() + " " + pluralNoun, String.join("\n", lines));
  }

  /** Adds the answer to the page's main question. */
  public Page verdict(String text) {
    return element("p", " class=\"verdict\"", text);
  }

  /** Adds a remark in small print. */
  public Page remark(String text) {
    return element("p", " class=\"remark\"", text);
  }

  /** Begins a section. */
  public Page heading(String text) {
    return element("h2", "", text);
  }

  /** Adds a row of large figures, each under its label. */
  public Page headlines(Map<String, String> figuresByLabel) {
    markup("<dl class=\"headlines\">");
    figuresByLabel.forEach(
        (label, figure) ->
            markup("<div>").element("dt", "", label).element("dd", "", figure).markup("</div>"));
    return markup("</dl>\n");
  }

  /** Adds a table, which can be sorted, and scrolls if it is long. */
  public Page table(Table table) {
    markup("<div class=\"table\" tabindex=\"0\"><table>");
    String tag = "th";
    for (List<String> row : table.cells()) {
      markup("<tr>");
      for (int column = 0; column < row.size(); column++) {
        element(tag, table.isText(column) ? " class=\"text\"" : "", row.get(column));
      }
      markup("</tr>\n");
      tag = "td";
    }
    return markup("</table></div>\n");
  }

  /** Adds lines of text, which are folded away under a label. */
  public Page listing(String label, String text) {
    markup("<details>").element("summary", "", label).element("pre", "", text);
    return markup("</details>\n");
  }

  /** Adds charts, two to a row where there is room. */
  public Page charts(List<? extends Chart> charts) {
    markup("<div class=\"charts\">\n");
    for (Chart chart : charts) {
      markup(chart.isWide ? "<figure class=\"wide\">" : "<figure>");
      data(chart.data).markup("</figure>\n");
    }
    return markup("</div>\n");
  }

  /** Adds a sweep's chart with the menus that choose it, and its tables. */
  public Page explorer(Explorer explorer) {
    hasExplorer = true;
    return markup("<section class=\"explorer\">").data(explorer.data()).markup("</section>\n");
  }

  /** Returns the whole file. */
  public String toHtml() throws IOException {
    Map<String, String> slots =
        Map.of(
            "title", escape(title),
            "subtitle", escape(subtitle),
            "body", body.toString(),
            "styles", Assets.styles(),
            "scripts", Assets.scripts(hasExplorer));
    // One pass, so that text which looks like a slot is left alone.
    StringBuilder html = new StringBuilder();
    Matcher slot = SLOT.matcher(Assets.template());
    while (slot.find()) {
      slot.appendReplacement(html, "");
      html.append(requireNonNull(slots.get(slot.group(1))));
    }
    return slot.appendTail(html).toString();
  }

  private Page element(String tag, String attributes, String text) {
    body.append('<').append(tag).append(attributes).append('>').append(escape(text));
    body.append("</").append(tag).append('>');
    return this;
  }

  private Page data(Map<String, Object> data) {
    return markup("<script type=\"application/json\">" + ScriptData.of(data) + "</script>");
  }

  private Page markup(String html) {
    body.append(html);
    return this;
  }

  private static String escape(String text) {
    return HtmlEscapers.htmlEscaper().escape(text);
  }
}
