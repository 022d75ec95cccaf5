// The key to a chart's series.

const SWATCH_WIDTH = 22;

const rowWidth = entries => sum(entries.map(entry => entry.width));

/** Splits entries into the fewest rows that fit, with as many in each as in the others. */
function evenRows(width, entries) {
  for (let count = 1; ; count++) {
    const length = Math.ceil(entries.length / count);
    const rows = Array.from({length: count}, (_, row) => entries.slice(row * length, (row + 1) * length));
    if (length <= 1 || rows.every(row => rowWidth(row) <= width)) return rows.filter(row => row.length > 0);
  }
}

/** Draws names in centred rows, and has `drawSwatch(group, index, x, y)` draw before each. Returns their groups. */
function drawLegend(drawing, names, drawSwatch) {
  const rows = evenRows(drawing.width, names.map((name, index) => {
    const text = drawing.shorten(name, drawing.width - SWATCH_WIDTH - 10);
    return {index, text, width: SWATCH_WIDTH + drawing.widthOf(text) + 10};
  }));
  return rows.flatMap(row => {
    let x = (drawing.width - rowWidth(row)) / 2 + 5;
    const y = drawing.height + drawing.lineHeight / 2 + 1;
    drawing.height += drawing.lineHeight;
    return row.map(({index, text, width}) => {
      const group = drawing.add("g", {class: "legend"});
      drawSwatch(group, index, x, y);
      drawing.text(x + SWATCH_WIDTH, y, "start", text, {parent: group});
      x += width;
      return group;
    });
  });
}

/** Returns the style of each series' bars, and draws their legend if there are several. */
function barLegend(drawing, series) {
  const styles = series.map((_, index) => barStyle(drawing, index));
  if (series.length > 1) {
    drawLegend(drawing, series.map(each => each.name), (group, index, x, y) =>
      drawing.add("rect", {x: x + 2, y: y - 5, width: SWATCH_WIDTH - 6, height: 10, ...styles[index]}, group));
  }
  return styles;
}
