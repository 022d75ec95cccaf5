// The zoom and the cursor, which all charts with the same x axis share.

const NARROWEST_ZOOM = 1e-5;

class SharedAxis {
  static #byLabel = new Map();

  /** Null while each chart shows all that it has. */
  #range = null;
  cursor = null;
  navigators = new Set();

  static of({label}) {
    if (!SharedAxis.#byLabel.has(label)) SharedAxis.#byLabel.set(label, new SharedAxis());
    return SharedAxis.#byLabel.get(label);
  }

  /** Returns the part of a chart's range that is in view. */
  within([least, most]) {
    const [from, to] = this.#range ?? [least, most];
    return from < most && to > least ? [Math.max(from, least), Math.min(to, most)] : [least, most];
  }

  get isZoomed() {
    return this.#range !== null;
  }

  zoom(range) {
    this.#range = range;
    [...this.navigators].forEach(navigator => navigator.figure.draw());
  }

  point(value) {
    this.cursor = value;
    this.navigators.forEach(navigator => navigator.showCursor());
  }
}

/** Zooms one figure's axis and moves its cursor, by pointer and by key. It outlasts the figure's drawings. */
class AxisNavigator {
  #row = 0;
  #dragStart = null;

  constructor(figure, axis, fullRange) {
    Object.assign(this, {figure, axis, fullRange});
    axis.navigators.add(this);
    this.reset = button(figure.tools, "Zoom out", () => {
      axis.zoom(null);
      figure.plot.focus();
    });
    figure.tools.prepend(this.reset);
    const {plot} = figure;
    withAttributes(plot, {tabindex: 0, "aria-description": "Arrows move the cursor, + and - zoom, and 0 shows all."});
    plot.classList.add("zoomable");
    this.#listenToPointer(plot);
    const step = direction => event => (event.shiftKey ? this.#rescale(1, direction / 4) : this.#step(direction));
    const [closer, farther, all] = [() => this.#rescale(0.5, 0), () => this.#rescale(2, 0), () => axis.zoom(null)];
    onKeys(plot, {ArrowLeft: step(-1), ArrowRight: step(1), "+": closer, "=": closer, "-": farther, 0: all, Escape: all});
    if (figure.chart.rows) onKeys(plot, {ArrowUp: () => this.#stepRow(-1), ArrowDown: () => this.#stepRow(1)});
  }

  get range() {
    return this.axis.within(this.fullRange);
  }

  /** Takes a new drawing, and the layout that its kind of chart returned. */
  attach(drawing, layout) {
    const {box} = layout;
    Object.assign(this, {layout, svg: drawing.svg});
    this.selection = drawing.add("rect", {...box, width: 0, fill: drawing.theme.ink, "fill-opacity": 0.2});
    this.line = drawing.line(0, box.y, 0, box.y + box.height, drawing.theme.quiet, {class: "cursor", "stroke-width": 1.2});
    this.reset.hidden = !this.axis.isZoomed;
    this.showCursor();
  }

  showCursor() {
    const {x, stops, describe} = this.layout;
    const stop = this.#nearestStop();
    const isInView = this.axis.cursor !== null && stops[stop] >= x.from && stops[stop] <= x.to;
    withAttributes(this.line, isInView ? {visibility: "visible", x1: x(stops[stop]), x2: x(stops[stop])} : {visibility: "hidden"});
    this.figure.readout.textContent = isInView ? describe(stop, this.#row) : "";
  }

  #nearestStop() {
    const {stops} = this.layout;
    const distance = stop => Math.abs(stops[stop] - this.axis.cursor);
    return stops.reduce((best, _, stop) => (distance(stop) < distance(best) ? stop : best), 0);
  }

  #step(direction) {
    const {stops, x} = this.layout;
    const inView = indicesIn(stops, [x.from, x.to], 0);
    if (inView.length === 0) return;
    const next = this.axis.cursor === null ? 0 : this.#nearestStop() + direction;
    this.axis.point(stops[clamp(next, inView[0], inView.at(-1))]);
  }

  #stepRow(direction) {
    this.#row = clamp(this.#row + direction, 0, this.layout.rowCount - 1);
    this.#step(0);
  }

  /** Multiplies the width of the view, around the cursor if there is one, and then shifts it by a share of that. */
  #rescale(factor, shift) {
    const whole = projection(this.fullRange, 0, 1 / NARROWEST_ZOOM, this.layout.x.isLogarithmic);
    const [from, to] = this.range.map(whole);
    const width = Math.max(1, (to - from) * factor);
    if (width >= 0.999 / NARROWEST_ZOOM) return this.axis.zoom(null);
    const middle = this.axis.cursor === null || shift ? (from + to) / 2 : clamp(whole(this.axis.cursor), from, to);
    const start = clamp(middle + (shift - 0.5) * width, 0, 1 / NARROWEST_ZOOM - width);
    this.axis.zoom([whole.valueAt(start), whole.valueAt(start + width)]);
  }

  #listenToPointer(plot) {
    const placeOf = event => {
      const {box} = this.layout;
      const {x, y} = new DOMPoint(event.clientX, event.clientY).matrixTransform(this.svg.getScreenCTM().inverse());
      return {x: clamp(x, box.x, box.x + box.width), down: (y - box.y) / box.height};
    };
    const endDrag = () => {
      this.#dragStart = null;
      this.selection.setAttribute("width", 0);
    };
    plot.addEventListener("pointerdown", event => {
      if (event.button !== 0 || event.target.closest(".legend")) return;
      this.#dragStart = placeOf(event).x;
      plot.setPointerCapture(event.pointerId);
    });
    plot.addEventListener("pointermove", event => {
      const {x, down} = placeOf(event);
      const rows = this.layout.rowCount ?? 1;
      this.#row = clamp(Math.floor(down * rows), 0, rows - 1);
      this.axis.point(this.layout.x.valueAt(x));
      if (this.#dragStart !== null) withAttributes(this.selection, {x: Math.min(x, this.#dragStart), width: Math.abs(x - this.#dragStart)});
    });
    plot.addEventListener("pointerup", event => {
      const [left, right] = extent([this.#dragStart, placeOf(event).x]);
      const [from, to] = [left, right].map(this.layout.x.valueAt);
      endDrag();
      if (right - left > 4 && to - from > NARROWEST_ZOOM * (this.fullRange[1] - this.fullRange[0])) this.axis.zoom([from, to]);
    });
    plot.addEventListener("pointercancel", endDrag);
    plot.addEventListener("pointerleave", () => this.axis.point(null));
    plot.addEventListener("dblclick", () => this.axis.zoom(null));
  }
}
