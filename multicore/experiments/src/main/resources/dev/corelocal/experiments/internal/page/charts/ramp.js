// Values as colours.

// From cool and dark to hot and light, so that the order survives a print in grey.
const RAMP = [[38, 28, 92], [112, 36, 126], [187, 58, 104], [238, 110, 62], [251, 180, 62], [252, 240, 168]];
const RAMP_WIDTH = 80;

/** Red, green and blue for each of 256 steps. */
const SHADES = Array.from({length: 256}, (_, step) => {
  const place = (step / 255) * (RAMP.length - 1);
  const stop = Math.min(Math.floor(place), RAMP.length - 2);
  return RAMP[stop].map((low, i) => Math.round(low + (RAMP[stop + 1][i] - low) * (place - stop)));
});

function rampOf(axis, values) {
  const [least, most] = extent(values);
  const shareOf = value => (most > least ? (value - least) / (most - least) : 0.5);
  const shade = value => SHADES[Math.round(255 * shareOf(value))];
  return {least, most, shareOf, shade, colour: value => `rgb(${shade(value)})`, scale: scaleFor(axis, [least, most])};
}

/** Draws the key to the colours at the right of a box. */
function drawRamp(drawing, box, ramp) {
  const x = box.x + box.width + 10;
  const steps = 64;
  for (let step = 0; step < steps; step++) {
    const fill = ramp.colour(ramp.most - ((ramp.most - ramp.least) * (step + 0.5)) / steps);
    const place = {x, y: box.y + (step * box.height) / steps, width: 10, height: (box.height / steps) * Math.min(2, steps - step)};
    drawing.add("rect", {...place, fill, class: "shade"});
  }
  for (const tick of ticks(ramp.least, ramp.most, 6)) {
    drawing.text(x + 14, box.y + (1 - ramp.shareOf(tick)) * box.height, "start", ramp.scale.tick(tick), {fill: drawing.theme.quiet});
  }
  const title = drawing.shorten(ramp.scale.title, box.height + 2 * drawing.lineHeight);
  const middle = Math.max(box.y + box.height / 2, drawing.widthOf(title) / 2);
  drawing.text(box.x + box.width + RAMP_WIDTH - 8, middle, "middle", title, {turn: -90});
}
