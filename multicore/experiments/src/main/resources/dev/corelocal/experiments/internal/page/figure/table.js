// Tables that can be sorted and filtered.

/** More rows than this are slow to lay out, so they wait for a button. */
const MOST_ROWS = 256;
const MOST_ROWS_WITHOUT_FILTER = 8;

const inNaturalOrder = new Intl.Collator("en", {numeric: true}).compare;

/** Returns the value of a text such as `1,024`, `12.5 mW` or `64KiB`, or null if it is no quantity. */
function quantityOf(text) {
  const [, digits, unit] = /^([-+]?[\d,]*\.?\d+(?:e[-+]?\d+)?)(\D*)$/i.exec(text) ?? [];
  return digits === undefined ? null : Number(digits.replaceAll(",", "")) * factorOf(unit);
}

/** Sizes follow their number at once, which tells `64K` from the temperature `64 K`. */
function factorOf(unit) {
  if (/^[KMGT](iB)?$/.test(unit)) return 1024 ** ("KMGT".indexOf(unit[0]) + 1);
  const [prefix, base] = [unit.trim()[0], unit.trim().slice(1)];
  return PREFIXES.includes(prefix) && PREFIXED_UNITS.includes(base) ? 1000 ** (PREFIXES.indexOf(prefix) - PREFIXES.indexOf("")) : 1;
}

/** A cell has its `text`, the `number` by which it sorts or null, and perhaps a `link`. */
const textCell = (text, link) => ({text, number: quantityOf(text), link});

class SortableTable {
  static all = [];

  #sortColumn = null;
  #direction = 1;
  #showsAll = false;

  /** Fills an element. A table with a name can be saved under it. */
  constructor(node, name) {
    this.tools = element(node, "div", {class: "tools"});
    this.filter = element(this.tools, "input", {type: "search", placeholder: "Filter rows", "aria-label": `Filter ${name ?? "rows"}`});
    this.filter.addEventListener("input", () => this.fill());
    this.count = element(this.tools, "span", {class: "remark", role: "status"});
    this.more = button(this.tools, "Show all", () => {
      this.#showsAll = true;
      this.fill();
      this.filter.focus();
    });
    if (name) button(this.tools, "CSV", () => saveCsv(name, this.#data()), {name: "CSV", "aria-label": `Save ${name} as CSV`});
    this.canBeSaved = Boolean(name);
    const table = element(element(node, "div", {class: "table", tabindex: 0}), "table");
    [this.head, this.body] = [element(element(table, "thead"), "tr"), element(table, "tbody")];
    onKeys(this.body, {ArrowDown: event => this.#leaveRow(event.target, 1), ArrowUp: event => this.#leaveRow(event.target, -1)});
    SortableTable.all.push(this);
  }

  /** Takes the place of a table that came with the page. */
  static replace(scroller) {
    const [headings, ...rows] = [...scroller.querySelectorAll("tr")].map(row => [...row.cells]);
    const node = document.createElement("div");
    scroller.replaceWith(node);
    new SortableTable(node).show(
      headings.map(cell => ({label: cell.textContent, isText: cell.className === "text"})),
      rows.map(cells => cells.map(cell => textCell(cell.textContent))));
  }

  /** A column has a `label`, says whether it `isText`, and may have another `name` in a file. */
  show(columns, rows) {
    Object.assign(this, {columns, rows});
    this.tools.hidden = !this.canBeSaved && rows.length <= MOST_ROWS_WITHOUT_FILTER;
    this.head.replaceChildren();
    columns.forEach((column, index) => {
      const cell = element(this.head, "th", {scope: "col", class: column.isText ? "text" : undefined});
      button(cell, column.label, () => this.#sortBy(index));
    });
    this.fill();
  }

  fill(showsAll = this.#showsAll) {
    const chosen = this.#chosenRows();
    const shown = showsAll ? chosen : chosen.slice(0, MOST_ROWS);
    this.body.replaceChildren();
    for (const cells of shown) {
      const row = element(this.body, "tr");
      cells.forEach(({text, link}, index) => {
        const cell = element(row, "td", {class: this.columns[index].isText ? "text" : undefined}, link ? "" : text);
        if (link) element(cell, "a", {href: link, tabindex: -1}, text);
      });
    }
    this.body.querySelector("a")?.setAttribute("tabindex", 0);
    [...this.head.cells].forEach((cell, index) =>
      cell.setAttribute("aria-sort", index !== this.#sortColumn ? "none" : this.#direction > 0 ? "ascending" : "descending"));
    this.count.textContent = shown.length < this.rows.length ? `${shown.length} of ${this.rows.length} rows` : "";
    this.more.hidden = shown.length === chosen.length;
  }

  /** All links are one stop of the Tab key, so that a long table is quickly passed. A row's links lead to one place. */
  #leaveRow(link, direction) {
    const rows = [...this.body.rows].filter(row => row.querySelector("a"));
    const next = rows[rows.indexOf(link.closest("tr")) + direction]?.querySelector("a");
    if (!next) return;
    this.body.querySelector("[tabindex='0']").tabIndex = -1;
    next.tabIndex = 0;
    next.focus();
  }

  /** A column's heading goes from rising to falling, and then back to the first order. */
  #sortBy(column) {
    if (column !== this.#sortColumn) [this.#sortColumn, this.#direction] = [column, 1];
    else if (this.#direction > 0) this.#direction = -1;
    else this.#sortColumn = null;
    this.fill();
  }

  #chosenRows() {
    const words = this.filter.value.toLowerCase().split(/\s+/).filter(Boolean);
    const rows = this.rows.filter(cells => words.every(word => cells.some(cell => cell.text.toLowerCase().includes(word))));
    const [column, direction] = [this.#sortColumn, this.#direction];
    if (column === null) return rows;
    return rows.sort(({[column]: a}, {[column]: b}) =>
      compareNumbers(a.number, b.number, direction) || direction * inNaturalOrder(a.text, b.text));
  }

  #data() {
    const valueOf = (cell, index) => (this.columns[index].isText ? cell.text : cell.number);
    return [this.columns.map(column => column.name ?? column.label), ...this.#chosenRows().map(cells => cells.map(valueOf))];
  }
}
