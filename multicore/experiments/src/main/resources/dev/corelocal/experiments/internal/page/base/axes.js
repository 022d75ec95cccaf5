// Axes, and the box that they frame.

/** Returns the function that maps values between two bounds to places between two others. */
function projection([from, to], start, end, isLogarithmic = false) {
  const [warp, unwarp] = isLogarithmic ? [Math.log, Math.exp] : [Number, Number];
  const span = warp(to) - warp(from);
  const place = value => Math.round(100 * (start + ((warp(value) - warp(from)) / span) * (end - start))) / 100;
  const valueAt = at => unwarp(warp(from) + ((at - start) / (end - start)) * span);
  return Object.assign(place, {from, to, valueAt, isLogarithmic});
}

/** Draws an axis below a box, and makes that the end of the drawing. Returns the projection of its values. */
function bottomAxis(drawing, box, range, scale, {isLogarithmic, isWhole, hasRules} = {}) {
  const {quiet, rule} = drawing.theme;
  const x = projection(range, box.x, box.x + box.width, isLogarithmic);
  const bottom = box.y + box.height;
  const ticksOf = count => (isLogarithmic ? doublings : ticks)(...range, count).filter(tick => !isWhole || Number.isInteger(tick));
  const room = Math.max(isLogarithmic ? 30 : 44, drawing.widestOf(ticksOf(6).map(scale.tick)) + 14);
  for (const tick of ticksOf(Math.min(12, box.width / room))) {
    if (hasRules) drawing.line(x(tick), box.y, x(tick), bottom, rule);
    drawing.line(x(tick), bottom, x(tick), bottom + 3, quiet);
    const half = drawing.widthOf(scale.tick(tick)) / 2;
    drawing.text(clamp(x(tick), half, drawing.width - half), bottom + 11, "middle", scale.tick(tick), {fill: quiet, class: "x-tick"});
  }
  drawing.line(box.x, bottom, box.x + box.width, bottom, quiet);
  drawing.height = bottom + 19;
  drawing.paragraph(scale.title);
  return x;
}

/** Draws an axis at the left, below what is there. Returns the box beside it and the projection of its values. */
function leftAxis(drawing, range, scale, leastMargin = 0) {
  const {quiet, rule} = drawing.theme;
  const height = drawing.plotHeight;
  const values = ticks(...range, height / 24);
  const title = drawing.wrap(scale.title, height + 16);
  const margin = Math.max(leastMargin, title.length * (drawing.lineHeight - 2) + drawing.widestOf(values.map(scale.tick)) + 12);
  const box = {x: margin, y: drawing.height + 8, width: drawing.width - margin - 8, height};
  const y = projection(range, box.y + height, box.y);
  for (const tick of values) {
    drawing.line(box.x, y(tick), box.x + box.width, y(tick), rule);
    drawing.text(box.x - 5, y(tick), "end", scale.tick(tick), {fill: quiet});
  }
  drawing.line(box.x, box.y, box.x, box.y + height, quiet);
  title.forEach((line, i) => drawing.text(7 + i * (drawing.lineHeight - 2), box.y + height / 2, "middle", line, {turn: -90}));
  return {box, y};
}

/** Names rows of one height at the left, below what is there. Returns the box beside them. */
function rowLabels(drawing, labels, pitch, rightMargin) {
  const room = Math.min(drawing.widestOf(labels), drawing.width * 0.42);
  const box = {x: room + 9, y: drawing.height + 4, width: drawing.width - room - 9 - rightMargin, height: pitch * labels.length};
  labels.forEach((name, row) => drawing.text(room + 2, box.y + (row + 0.5) * pitch, "end", drawing.shorten(name, room)));
  return box;
}
