// A row of coloured cells for each series, over an x axis that can be zoomed.

const GRID_PIXELS = 1024;

const GRID = {
  fullRange: chart => [0, chart.ends.at(-1) || 1],

  draw(drawing, chart, view) {
    const {rows, ends} = chart;
    const margin = drawing.widestOf(rows.map(row => row.name)) + 8;
    const box = {x: margin, y: drawing.height + 8, width: drawing.width - margin - RAMP_WIDTH, height: drawing.plotHeight};
    const ramp = rampOf(chart.axis, rows.flatMap(row => row.values));
    const xScale = scaleOf(chart.xAxis, view.range[1]);
    const x = bottomAxis(drawing, box, view.range, xScale);
    drawRamp(drawing, box, ramp);
    rows.forEach((row, index) => {
      if (index % Math.ceil(rows.length / 8) > 0) return;
      drawing.text(margin - 5, box.y + ((index + 0.5) * box.height) / rows.length, "end", row.name, {fill: drawing.theme.quiet});
    });
    // Programs that smooth a picture would blur rows of one pixel into each other.
    const picture = gridPicture(chart, ramp, view.range, drawing.theme.isPaper ? Math.ceil(512 / rows.length) : 1);
    drawing.add("image", {...box, preserveAspectRatio: "none"}).setAttributeNS("http://www.w3.org/1999/xlink", "xlink:href", picture);
    const stops = ends.map((end, cell) => ((ends[cell - 1] ?? 0) + end) / 2);
    const describe = (cell, row) => `${rows[row].name} at ${xScale.text(stops[cell])}: ${ramp.scale.text(rows[row].values[cell])}`;
    return {box, x, stops, rowCount: rows.length, describe};
  },

  table(chart, {range: [from, to]}) {
    const [headings, ...rows] = seriesTable("End: " + headingOf(chart.xAxis), chart.ends, chart.rows, chart.axis);
    return [headings, ...rows.filter((_, cell) => chart.ends[cell] > from && (chart.ends[cell - 1] ?? 0) < to)];
  },
};

/** Paints the cells into one image, since there are too many for a shape each. A cell without a value stays clear. */
function gridPicture({rows, ends}, ramp, range, pixelsPerRow) {
  const image = new ImageData(GRID_PIXELS, rows.length * pixelsPerRow);
  const x = projection(range, 0, GRID_PIXELS);
  const edges = [0, ...ends].map(end => 4 * clamp(Math.round(x(end)), 0, GRID_PIXELS));
  const lineBytes = 4 * GRID_PIXELS;
  rows.forEach((row, index) => {
    const start = index * pixelsPerRow * lineBytes;
    row.values.forEach((value, cell) => {
      if (value === null) return;
      const pixel = [...ramp.shade(value), 255];
      for (let at = edges[cell]; at < edges[cell + 1]; at += 4) image.data.set(pixel, start + at);
    });
    for (let line = 1; line < pixelsPerRow; line++) image.data.copyWithin(start + line * lineBytes, start, start + lineBytes);
  });
  const canvas = Object.assign(document.createElement("canvas"), {width: image.width, height: image.height});
  canvas.getContext("2d", {willReadFrequently: true}).putImageData(image, 0, 0);
  return canvas.toDataURL();
}
