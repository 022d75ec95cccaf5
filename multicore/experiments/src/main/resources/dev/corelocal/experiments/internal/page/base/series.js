// How series differ other than in colour: bars by their hatching, and lines by their markers.

const RISING = "M-1,1l2,-2M0,5l5,-5M4,6l2,-2";
const FALLING = "M-1,4l2,2M0,0l5,5M4,-1l2,2";
const [LEVEL, UPRIGHT, DOTTED] = ["M0,2.5h5", "M2.5,0v5", "M2,2.5h1"];

/** Dark colours have the even places and white strokes, and light colours the odd ones and black strokes. */
const HATCHES = ["", "", RISING, FALLING, DOTTED, RISING + FALLING, LEVEL, DOTTED, RISING + FALLING, UPRIGHT, FALLING, LEVEL];

const MARKERS = [
  "m-3,0a3,3 0 1 0 6,0a3,3 0 1 0 -6,0z", "m-2.7,-2.7h5.4v5.4h-5.4z", "m0,-3.6l3.4,6h-6.8z", "m0,-3.8l3.4,3.8l-3.4,3.8l-3.4,-3.8z",
  "m0,3.6l3.4,-6h-6.8z", "m3.6,0l-6,3.4v-6.8z",
];

/** Returns the attributes of a series' bars. */
function barStyle(drawing, series) {
  const colour = colourOf(drawing.theme, series);
  if (!drawing.theme.isPaper) return {fill: colour};
  const hatch = HATCHES[series % HATCHES.length];
  const fill = !hatch ? colour : drawing.define("pattern", {width: 5, height: 5, patternUnits: "userSpaceOnUse"}, pattern => {
    shape(pattern, "rect", {width: 5, height: 5, fill: colour});
    shape(pattern, "path", {d: hatch, stroke: series % 2 ? "#000000" : "#ffffff", "stroke-width": hatch === DOTTED ? 1.4 : 0.7});
  });
  return {fill, stroke: drawing.theme.ink, "stroke-width": 0.5};
}

/** Draws a series' marker at each of some places. Filled and hollow ones take turns, and each shape comes as both. */
function drawMarkers(drawing, parent, series, stroke, places) {
  const isHollow = (series + Math.floor(series / MARKERS.length)) % 2 === 1;
  const d = places.map(place => `M${place}${MARKERS[series % MARKERS.length]}`).join("");
  const edge = drawing.theme.isPaper ? drawing.theme.ink : stroke;
  drawing.add("path", {d, stroke: edge, "stroke-width": 0.8, fill: isHollow ? drawing.theme.ground : stroke}, parent);
}
