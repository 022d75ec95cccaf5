// CSV by the rules of results.csv: ten digits, no exponents, and nothing that a spreadsheet would run.

const FORMULA = /^(?!-\d+(\.\d+)?$)\s*[-=+@]/;

/** Returns a number with ten digits at most. A whole number keeps all of its own. */
function plainDigits(number) {
  if (Number.isSafeInteger(number)) return String(number);
  const [mantissa, exponent] = Math.abs(number).toExponential(9).split("e");
  const digits = mantissa.replace(".", "").replace(/0+$/, "");
  const point = Number(exponent) + 1;
  const whole = point > 0 ? digits.slice(0, point).padEnd(point, "0") : "0";
  const fraction = point > 0 ? digits.slice(point) : "0".repeat(-point) + digits;
  return (number < 0 ? "-" : "") + whole + (fraction && "." + fraction);
}

function csvCell(value) {
  if (value === null) return "";
  if (typeof value === "number") return plainDigits(value);
  const text = FORMULA.test(value) ? "'" + value : value;
  return /[",\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

const csvOf = rows => rows.map(row => row.map(csvCell).join(",") + "\n").join("");

/** Returns the heading of a column with an axis' values, which have no prefix there. */
const headingOf = ({label, unit}) => (label && unit ? `${label} (${unit})` : label || unit);

/** Returns a table with a row for each key, and a column for each series. */
function seriesTable(keyHeading, keys, series, axis) {
  const headings = series.map(({name}) => headingOf({label: name, unit: axis.unit}));
  return [[keyHeading, ...headings], ...keys.map((key, row) => [key, ...series.map(({values}) => values[row])])];
}
