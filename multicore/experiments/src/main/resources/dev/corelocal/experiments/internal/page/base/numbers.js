// Arithmetic on series, in which null is a missing value, and numbers as text.

const PREFIXES = ["a", "f", "p", "n", "µ", "m", "", "k", "M", "G", "T"];
const PREFIXED_UNITS = ["s", "W", "J", "Hz", "V", "A", "J·s", "J·s²"];

const sum = values => values.reduce((a, b) => a + b, 0);
const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

/** Returns the least and the greatest of the values that are known. */
function extent(values) {
  const known = values.filter(value => value !== null);
  if (known.length === 0) return [0, 0];
  return [known.reduce((a, b) => Math.min(a, b)), known.reduce((a, b) => Math.max(a, b))];
}

/** A mean that lacked a value could not be compared with the others, so it is missing too. */
function geometricMean(values) {
  if (values.length === 1) return values[0];
  if (values.length === 0 || values.some(value => value === null || value < 0)) return null;
  return Math.exp(sum(values.map(Math.log)) / values.length);
}

/** Orders numbers, rising if the direction is 1 and falling if it is -1, with the missing ones last. */
const compareNumbers = (a, b, direction) => (a === null) - (b === null) || direction * (a - b);

function figureOf(value, digits = 4) {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size >= 1e7 || (size > 0 && size < 1e-4) ? rounded.toExponential() : String(rounded);
}

/** Chooses one prefix for an axis' unit, or else one power of ten, which suits values of up to this size. */
function scaleOf(axis, largest) {
  if (axis.unit === "m²") return scaleIn(axis, "mm²", 1e-6);
  const wanted = largest > 0 ? Math.floor(Math.log10(largest) / 3) : 0;
  const prefix = PREFIXES[PREFIXES.indexOf("") + wanted];
  if (PREFIXED_UNITS.includes(axis.unit) && prefix !== undefined) return scaleIn(axis, prefix + axis.unit, 1000 ** wanted);
  if (Math.abs(wanted) <= 1) return scaleIn(axis, axis.unit, 1);
  const exponent = [...String(3 * wanted)].map(digit => "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit] ?? "⁻").join("");
  return scaleIn(axis, `× 10${exponent} ${axis.unit}`.trim(), 1000 ** wanted);
}

function scaleIn(axis, unit, factor) {
  return {
    title: axis.label && unit ? `${axis.label} (${unit})` : axis.label || unit,
    tick: value => figureOf(value / factor, 7),
    number: (value, digits) => (value === null ? "–" : figureOf(value / factor, digits)),
    text: value => (value === null ? "no value" : `${figureOf(value / factor)} ${unit}`.trim()),
  };
}

/** Returns the scale that suits some values. */
function scaleFor(axis, values) {
  const [least, most] = extent(values);
  return scaleOf(axis, Math.max(most, -least));
}

/** Returns about so many round values between two bounds. */
function ticks(least, most, count) {
  if (!(most > least)) return [least];
  const rough = (most - least) / Math.max(2, count);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find(multiple => multiple * power >= rough) ?? 10);
  const first = Math.ceil(least / step - 1e-9);
  return Array.from({length: Math.floor(most / step + 1e-9) - first + 1}, (_, i) => (first + i) * step);
}

/** Returns at most so many powers of two between two bounds, or round values if there are too few. */
function doublings(least, most, count) {
  const [first, last] = [Math.ceil(Math.log2(least)), Math.floor(Math.log2(most))];
  if (last <= first) return ticks(least, most, count);
  const step = Math.ceil((last - first) / Math.max(1, count));
  return Array.from({length: Math.floor((last - first) / step) + 1}, (_, i) => 2 ** (first + i * step));
}
