// A chart on the page, with its title and the buttons that save it.

/** Each kind can `draw` a chart, and make a `table` of its data. One that has a `fullRange` can be zoomed. */
const KINDS = {lines: LINES, bars: STACKED_BARS, groups: GROUPED_BARS, grid: GRID, tiles: TILES};

class Figure {
  static all = new Set();
  static savedWidth = COLUMN_WIDTH;

  /** The names of the lines that the reader has switched off. */
  #hidden = new Set();

  /** Fills a `figure` element. The chart has a `kind`, a `title`, a `caption`, and what its kind needs. */
  constructor(node, chart) {
    Object.assign(this, {node, chart, kind: KINDS[chart.kind]});
    const head = element(node, "figcaption");
    element(head, "h3", {}, chart.title);
    this.tools = element(head, "div", {class: "tools"});
    element(head, "p", {class: "remark"}, chart.caption);
    this.plot = element(node, "div", {class: "plot", role: "group", "aria-label": chart.title});
    this.readout = element(node, "p", {class: "readout", "aria-live": "off"});
    this.plot.addEventListener("focusin", () => this.readout.setAttribute("aria-live", "polite"));
    this.plot.addEventListener("focusout", () => this.readout.setAttribute("aria-live", "off"));
    this.#addSaveButton("SVG", () => saveSvg(chart.title, this.#onPaper()));
    this.#addSaveButton("PNG", () => savePng(chart.title, this.#onPaper()));
    this.#addSaveButton("CSV", () => saveCsv(chart.title, this.kind.table(chart, this.#view())));
    if (this.kind.fullRange) this.navigator = new AxisNavigator(this, SharedAxis.of(chart.xAxis), this.kind.fullRange(chart));
    Figure.all.add(this);
  }

  remove() {
    this.navigator?.axis.navigators.delete(this.navigator);
    Figure.all.delete(this);
    this.node.remove();
  }

  draw(width = this.plot.clientWidth, theme = screenTheme()) {
    if (width === 0) return;
    try {
      const drawing = new Drawing(width, theme);
      const layout = this.kind.draw(drawing, this.chart, this.#view());
      this.plot.replaceChildren(drawing.finish());
      if (this.navigator) this.navigator.attach(drawing, layout);
      else browseMarks(drawing.svg, this.readout);
    } catch (error) {
      // One plugin's odd values should not cost the other charts.
      this.plot.textContent = "This chart could not be drawn.";
      reportError(error);
    }
  }

  drawForPrint() {
    this.draw(this.node.classList.contains("wide") ? TEXT_WIDTH : COLUMN_WIDTH, PAPER);
  }

  #addSaveButton(format, save) {
    button(this.tools, format, save, {name: format, "aria-label": `Save ${this.chart.title} as ${format}`});
  }

  #view() {
    const toggle = (name, entry) => {
      if (!this.#hidden.delete(name)) this.#hidden.add(name);
      this.draw();
      this.plot.querySelectorAll(".legend")[entry].focus();
    };
    return {range: this.navigator?.range, hidden: this.#hidden, toggle};
  }

  #onPaper() {
    const drawing = new Drawing(Figure.savedWidth, PAPER);
    drawing.paragraph(this.chart.title, {"font-weight": "bold"});
    if (this.chart.note) drawing.paragraph(this.chart.note);
    this.kind.draw(drawing, this.chart, this.#view());
    drawing.finish();
    return drawing;
  }
}
