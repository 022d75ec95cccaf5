// Lines over an x axis that can be zoomed.

const MARKER_SPACING = 56;

const LINES = {
  fullRange(chart) {
    const [from, to] = chart.xRange ?? extent(chart.xs);
    const margin = from < to ? 0 : Math.abs(from) / 2 || 1;
    return [from - margin, to + margin];
  },

  draw(drawing, chart, view) {
    const styles = lineStyles(drawing.theme, chart.lines);
    const shown = styles.filter(style => !view.hidden.has(style.line.name));
    const inView = indicesIn(chart.xs, view.range, 1);
    const values = [...shown.map(style => style.line.values), ...(chart.band ?? [])].flatMap(column => inView.map(i => column[i]));
    const [xScale, yScale] = [scaleOf(chart.xAxis, view.range[1]), scaleFor(chart.axis, values)];
    if (styles.length > 1) lineLegend(drawing, drawing.theme.isPaper ? shown : styles, view);
    if (chart.shade?.until > view.range[0]) drawing.height += 6;
    const {box, y} = leftAxis(drawing, valueRange([...values, chart.reference ?? null], chart.axis.unit), yScale);
    const x = bottomAxis(drawing, box, view.range, xScale, {isLogarithmic: chart.logarithmicX, isWhole: chart.xs.every(Number.isInteger)});
    if (chart.shade) drawShade(drawing, box, x, chart.shade);
    if (chart.reference !== undefined) {
      drawing.line(box.x, y(chart.reference), box.x + box.width, y(chart.reference), drawing.theme.ink, {"stroke-dasharray": "4 2"});
    }
    const frame = {x: box.x - 4, y: box.y - 4, width: box.width + 8, height: box.height + 8};
    const plot = drawing.add("g", {"clip-path": drawing.define("clipPath", {}, clip => shape(clip, "rect", frame))});
    const placesOf = column => inView.map(i => (column[i] === null ? null : [x(chart.xs[i]), y(column[i])]));
    if (chart.band) {
      const outline = [...placesOf(chart.band[0]), ...placesOf(chart.band[1]).reverse()].filter(Boolean);
      drawing.add("path", {d: pathThrough(outline), fill: drawing.theme.ink, "fill-opacity": 0.18}, plot);
    }
    for (const style of shown) {
      const places = placesOf(style.line.values);
      drawLine(drawing, plot, style, places, markedPlaces(places, style, styles.length, box.width));
    }
    const describe = i => [xScale.text(chart.xs[i]), ...shown.map(({line}) => `${line.name}: ${yScale.text(line.values[i])}`)];
    return {box, x, stops: chart.xs, describe: i => describe(i).join(" · ")};
  },

  table(chart, view) {
    const bounds = (chart.band ?? []).map((values, i) => ({name: ["lowest", "highest"][i], values}));
    const series = [...chart.lines.filter(line => !view.hidden.has(line.name)), ...bounds];
    const [headings, ...rows] = seriesTable(headingOf(chart.xAxis), chart.xs, series, chart.axis);
    return [headings, ...indicesIn(chart.xs, view.range, 0).map(i => rows[i])];
  },
};

/** Returns the indices of the rising values that are in a range, and of so many more on each side. */
const indicesIn = (xs, [from, to], beyond) =>
  [...xs.keys()].filter(i => (xs[i + beyond] ?? Infinity) >= from && (xs[i - beyond] ?? -Infinity) <= to);

/** An axis starts at zero, so that heights compare, unless zero is far from all that matters. */
function valueRange(values, unit) {
  const [least, most] = extent(values);
  if (least >= 0 && unit !== "K") return [0, most * 1.08 || 1];
  const margin = (most - least) * 0.08 || Math.abs(most) * 0.01 || 1;
  return [least - margin, most + margin];
}

function lineStyles(theme, lines) {
  let colours = 0;
  return lines.map((line, index) => ({line, index, stroke: line.main ? theme.ink : colourOf(theme, colours++)}));
}

const pathThrough = places => places.map((place, i) => (place ? (places[i - 1] ? "L" : "M") + place : "")).join("");

/** Marks every point if there is room. Otherwise it marks lone points, and enough others to tell lines apart. */
function markedPlaces(places, {line, index}, lineCount, width) {
  const isLone = i => !places[i - 1] && !places[i + 1];
  if (line.marks || (!line.dashed && places.length * 14 <= width)) return places.filter(Boolean);
  const step = Math.ceil((places.length * MARKER_SPACING) / width);
  const isSample = i => lineCount > 1 && !line.main && i % step === Math.floor((index * step) / lineCount);
  return places.filter((place, i) => place && (isLone(i) || isSample(i)));
}

function drawLine(drawing, parent, {line, index, stroke}, places, marked) {
  const pen = {fill: "none", stroke, "stroke-width": 1.4, "stroke-linejoin": "round", "stroke-dasharray": line.dashed && "5 3"};
  drawing.add("path", {class: "line", d: line.marks ? "" : pathThrough(places), ...pen}, parent);
  drawMarkers(drawing, parent, index, stroke, marked);
}

/** On a screen, each entry hides or shows its line. */
function lineLegend(drawing, styles, view) {
  const entries = drawLegend(drawing, styles.map(style => style.line.name), (group, index, x, y) =>
    drawLine(drawing, group, styles[index], [[x, y], [x + SWATCH_WIDTH - 4, y]], styles[index].line.main ? [] : [[x + 9, y]]));
  if (drawing.theme.isPaper) return;
  entries.forEach((entry, index) => {
    const {name} = styles[index].line;
    withAttributes(entry, {role: "checkbox", tabindex: 0, "aria-checked": !view.hidden.has(name)});
    const toggle = () => view.toggle(name, index);
    entry.addEventListener("click", toggle);
    onKeys(entry, {Enter: toggle, " ": toggle});
  });
}

function drawShade(drawing, box, x, {until, label}) {
  const width = Math.min(x(until) - box.x, box.width);
  if (!(width > 0)) return;
  drawing.add("rect", {...box, width, fill: drawing.theme.ink, "fill-opacity": 0.08});
  drawing.text(box.x + Math.max(width, drawing.widthOf(label)) / 2, box.y - 7, "middle", label, {fill: drawing.theme.quiet});
}
