// An SVG picture that is filled from top to bottom. It needs no style sheet, so it can be saved as it is.

const SVG = "http://www.w3.org/2000/svg";
const FONT = "Helvetica, Arial, sans-serif";
const ruler = document.createElement("canvas").getContext("2d");

/** What XML cannot hold, not even escaped. */
const NOT_XML = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

function shape(parent, tag, attributes = {}, text = "") {
  const node = withAttributes(document.createElementNS(SVG, tag), attributes);
  if (text) node.textContent = text.replace(NOT_XML, "\ufffd");
  return parent.appendChild(node);
}

class Drawing {
  static #ids = 0;

  /** How much of it is filled. */
  height = 0;

  constructor(width, theme) {
    Object.assign(this, {width, theme, lineHeight: theme.fontSize + 4});
    this.svg = shape(new DocumentFragment(), "svg", {"font-family": FONT, "font-size": theme.fontSize});
  }

  /** The height of a plot's box, which is flatter on paper. */
  get plotHeight() {
    return this.theme.isPaper ? 130 : clamp(Math.round(this.width / 3.4), 180, 300);
  }

  add(tag, attributes, parent = this.svg) {
    return shape(parent, tag, attributes);
  }

  /** Adds a pattern or a clip path, lets `fill` fill it, and returns how to refer to it. */
  define(tag, attributes, fill) {
    const id = tag + Drawing.#ids++;
    fill(this.add(tag, {id, ...attributes}, this.add("defs")));
    return `url(#${id})`;
  }

  line(x1, y1, x2, y2, stroke, attributes = {}) {
    return this.add("line", {x1, y1, x2, y2, stroke, "stroke-width": 0.8, ...attributes});
  }

  /** Adds text whose middle is at the height y. */
  text(x, y, anchor, text, {turn, parent = this.svg, ...attributes} = {}) {
    const transform = turn && `rotate(${turn} ${x} ${y})`;
    const baseline = y + 0.35 * (attributes["font-size"] ?? this.theme.fontSize);
    return shape(parent, "text", {x, y: baseline, "text-anchor": anchor, fill: this.theme.ink, transform, ...attributes}, text);
  }

  /** Adds lines of text below what is there. */
  paragraph(text, attributes = {}) {
    for (const line of this.wrap(text, this.width * (attributes["font-weight"] ? 0.9 : 0.98))) {
      this.text(this.width / 2, this.height + this.lineHeight / 2, "middle", line, attributes);
      this.height += this.lineHeight - 2;
    }
    this.height += 3;
  }

  widthOf(text) {
    ruler.font = `${this.theme.fontSize}px ${FONT}`;
    return ruler.measureText(text).width;
  }

  widestOf(texts) {
    return extent(texts.map(text => this.widthOf(text)))[1];
  }

  /** Cuts the middle out of a text that is too wide, since names tend to differ at their ends. */
  shorten(text, width) {
    const characters = [...text];
    let short = text;
    for (let kept = Math.min(characters.length >> 1, width >> 2); kept > 0 && this.widthOf(short) > width; kept--) {
      short = [...characters.slice(0, kept), "…", ...characters.slice(-kept)].join("");
    }
    return short;
  }

  wrap(text, width) {
    const lines = [];
    for (const word of text.split(" ")) {
      if (lines.length > 0 && this.widthOf(`${lines.at(-1)} ${word}`) <= width) lines.push(`${lines.pop()} ${word}`);
      else lines.push(this.shorten(word, width));
    }
    return lines;
  }

  /** Adds a rectangle that stands for a value. It tells its description, and leads to its link if it has one. */
  mark(attributes, description, link) {
    const href = this.theme.isPaper ? undefined : link;
    const mark = this.add(href ? "a" : "g", {class: "mark", href});
    this.add("rect", attributes, mark);
    shape(mark, "title", {}, description);
    return mark;
  }

  finish() {
    this.height = Math.ceil(this.height);
    return withAttributes(this.svg, {width: this.width, height: this.height, viewBox: `0 0 ${this.width} ${this.height}`});
  }
}
