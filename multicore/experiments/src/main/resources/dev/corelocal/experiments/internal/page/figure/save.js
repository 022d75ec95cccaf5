// Saves drawings and tables as files.

/** At this scale, the paper's 11 units of text are 8 points. */
const UNITS_PER_INCH = 99;
const PNG_DOTS_PER_INCH = 600;

/** Browsers refuse a canvas with a longer side. */
const MOST_PNG_PIXELS = 16384;

/** The widths of a column and of the text in a two-column paper. */
const COLUMN_WIDTH = 330;
const TEXT_WIDTH = 693;

function saveFile(title, extension, blob) {
  const name = title.toLowerCase().match(/[\p{L}\p{N}]+/gu)?.join("-").slice(0, 80) ?? "chart";
  const href = URL.createObjectURL(blob);
  withAttributes(document.createElement("a"), {href, download: `${name}.${extension}`}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

const saveCsv = (title, rows) => saveFile(title, "csv", new Blob([csvOf(rows)], {type: "text/csv"}));

function svgText({svg, width, height, theme}) {
  const inches = units => (units / UNITS_PER_INCH).toFixed(3) + "in";
  svg.prepend(shape(svg, "rect", {width, height, fill: theme.ground}));
  return new XMLSerializer().serializeToString(withAttributes(svg, {width: inches(width), height: inches(height)}));
}

const saveSvg = (title, drawing) => saveFile(title, "svg", new Blob([svgText(drawing)], {type: "image/svg+xml"}));

async function savePng(title, drawing) {
  const image = Object.assign(new Image(), {src: "data:image/svg+xml," + encodeURIComponent(svgText(drawing))});
  await image.decode();
  const scale = Math.min(PNG_DOTS_PER_INCH / UNITS_PER_INCH, MOST_PNG_PIXELS / drawing.height);
  const [width, height] = [drawing.width, drawing.height].map(units => Math.round(units * scale));
  const canvas = Object.assign(document.createElement("canvas"), {width, height});
  const context = Object.assign(canvas.getContext("2d", {alpha: false}), {fillStyle: drawing.theme.ground});
  context.fillRect(0, 0, width, height);
  context.drawImage(image, 0, 0, width, height);
  const png = await new Promise(resolve => canvas.toBlob(resolve));
  const afterHeader = 33;
  const parts = [png.slice(0, afterHeader), resolutionChunk(scale * UNITS_PER_INCH), png.slice(afterHeader)];
  saveFile(title, "png", new Blob(parts, {type: "image/png"}));
}

/** Returns PNG's chunk `pHYs`, by which a document gives the picture its true size. */
function resolutionChunk(dotsPerInch) {
  const bytes = new Uint8Array(21);
  const chunk = new DataView(bytes.buffer);
  chunk.setUint32(0, 9);
  bytes.set(new TextEncoder().encode("pHYs"), 4);
  [8, 12].forEach(offset => chunk.setUint32(offset, Math.round(dotsPerInch / 0.0254)));
  chunk.setUint8(16, 1); // The unit is the metre.
  chunk.setUint32(17, crc32(bytes.subarray(4, 17)));
  return bytes;
}

function crc32(bytes) {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc;
}
