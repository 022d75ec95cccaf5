// Bars in groups: upright, as papers have them, or lying if there are too many for the width.

const GROUPED_BARS = {
  draw(drawing, chart) {
    const values = chart.series.flatMap(series => series.values);
    const [least, most] = extent([...values, 0, chart.reference ?? 0]);
    const scale = scaleFor(chart.axis, values);
    const styles = barLegend(drawing, chart.series);
    const slot = (drawing.width - 70) / chart.labels.length;
    const standUp = slot >= Math.max(drawing.lineHeight, 5 * chart.series.length);
    const layout = (standUp ? uprightBars : lyingBars)(drawing, chart, [least, most > least ? most : 1], scale);
    chart.labels.forEach((name, group) => chart.series.forEach((series, index) => {
      const value = series.values[group];
      const place = layout.place(group, index, value);
      drawing.mark({...place, ...styles[index]}, `${name}\n${series.name}: ${scale.text(value)}`, series.links?.[group]);
    }));
    if (chart.reference !== undefined) drawing.line(...layout.across(chart.reference), drawing.theme.ink, {"stroke-dasharray": "4 2", class: "reference"});
    chart.series.forEach((series, index) => series.values.forEach((value, group) => layout.label(group, index, value)));
  },

  table: chart => seriesTable(chart.labelsTitle ?? "name", chart.labels, chart.series, chart.axis),
};

/** Draws the axes, and returns where the bars, their figures and a line across them go. */
function uprightBars(drawing, chart, [least, most], scale) {
  const {fontSize, quiet} = drawing.theme;
  const count = chart.series.length;
  const thicknessIn = width => Math.min(5 * fontSize, (0.8 * width) / chart.labels.length / count);
  const figureWidth = drawing.widestOf(chart.series.flatMap(series => series.values.map(value => scale.number(value, 3))));
  const room = thicknessIn(drawing.width - 60);
  const [hasFigures, turnsFigures] = [room >= fontSize - 1, room < figureWidth + 2];
  const headroom = hasFigures && turnsFigures ? figureWidth + 6 : drawing.lineHeight;
  const top = most + ((most - least) * headroom) / (drawing.plotHeight - headroom);
  const labels = groupLabels(drawing, chart.labels);
  const {box, y} = leftAxis(drawing, [least, top], scale, labels.overhang);
  const [slot, thickness] = [box.width / chart.labels.length, thicknessIn(box.width)];
  const left = (group, index) => box.x + (group + 0.5) * slot + (index - count / 2) * thickness;
  drawing.line(box.x, y(0), box.x + box.width, y(0), quiet);
  if (chart.endsWithMean) drawing.line(box.x + box.width - slot, box.y, box.x + box.width - slot, y(least), quiet, {"stroke-dasharray": "1 2"});
  labels.draw(box);
  if (chart.labelsTitle) drawing.paragraph(chart.labelsTitle);
  return {
    place: (group, index, value) =>
      ({x: left(group, index), y: y(Math.max(0, value)), width: thickness, height: Math.abs(y(value ?? 0) - y(0))}),
    across: value => [box.x, y(value), box.x + box.width, y(value)],
    label(group, index, value) {
      if (!hasFigures && value !== null) return;
      const [x, text] = [left(group, index) + thickness / 2, scale.number(value, 3)];
      const end = clearOf(y(Math.max(0, value)), y(chart.reference ?? 0), headroom);
      if (turnsFigures) drawing.text(x, end - 3, "start", text, {fill: quiet, turn: -90});
      else drawing.text(x, end - fontSize / 2 - 2, "middle", text, {fill: quiet});
    },
  };
}

/** Moves the foot of a figure up to a line that would otherwise strike it through. */
const clearOf = (foot, line, height) => (line < foot && foot - line < height ? line : foot);

/** Lays out the names below upright groups: level if they fit in three lines, and otherwise slanted. */
function groupLabels(drawing, labels) {
  const slot = (drawing.width - 70) / labels.length;
  const wrapped = labels.map(label => drawing.wrap(label, slot - 2));
  const areLevel = wrapped.every((lines, group) => lines.length <= 3 && lines.join(" ") === labels[group]);
  const slanted = labels.map(label => drawing.shorten(label, Math.min(170, drawing.width * 0.4)));
  const reach = text => drawing.widthOf(text) * Math.SQRT1_2;
  const step = drawing.lineHeight - 3;
  return {
    overhang: areLevel ? 0 : extent(slanted.map((text, group) => reach(text) + 6 - (group + 0.4) * slot))[1],
    draw(box) {
      const top = box.y + box.height + 10;
      labels.forEach((_, group) => {
        const x = box.x + ((group + 0.5) * box.width) / labels.length;
        if (areLevel) wrapped[group].forEach((line, i) => drawing.text(x, top + i * step, "middle", line));
        else drawing.text(x + 2, top - 3, "end", slanted[group], {turn: -45});
      });
      drawing.height = top + 8 + extent(areLevel ? wrapped.map(lines => (lines.length - 1) * step) : slanted.map(reach))[1];
    },
  };
}

/** As `uprightBars`. */
function lyingBars(drawing, chart, range, scale) {
  const thickness = drawing.theme.fontSize;
  const pitch = thickness * chart.series.length + 5;
  if (chart.labelsTitle) {
    drawing.text(2, drawing.height + 8, "start", drawing.shorten(chart.labelsTitle, drawing.width - 4), {"font-style": "italic"});
    drawing.height += drawing.lineHeight - 2;
  }
  const box = rowLabels(drawing, chart.labels, pitch, 4 * thickness);
  const x = bottomAxis(drawing, box, range, scale, {hasRules: true});
  const top = (group, index) => box.y + group * pitch + 2.5 + index * thickness;
  return {
    place: (group, index, value) =>
      ({x: x(Math.min(0, value)), y: top(group, index), width: Math.abs(x(value ?? 0) - x(0)), height: thickness}),
    across: value => [x(value), box.y, x(value), box.y + box.height],
    label: (group, index, value) =>
      drawing.text(x(Math.max(0, value)) + 4, top(group, index) + thickness / 2, "start", scale.number(value, 3), {fill: drawing.theme.quiet}),
  };
}
