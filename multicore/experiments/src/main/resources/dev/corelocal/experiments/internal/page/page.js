// Brings the page to life, and draws it again when its width, its colours or its medium change.

const dataOf = node => JSON.parse(node.querySelector("script").text);
const drawFigures = () => Figure.all.forEach(figure => figure.draw());

document.querySelectorAll(".table").forEach(SortableTable.replace);
document.querySelectorAll("figure").forEach(node => new Figure(node, dataOf(node)));
drawFigures();
document.querySelectorAll(".explorer").forEach(node => new Explorer(node, dataOf(node)));

if (Figure.all.size > 0) {
  const widths = [[COLUMN_WIDTH, "one column, 3.33 in"], [TEXT_WIDTH, "two columns, 7 in"]];
  const tools = element(document.querySelector("header"), "div", {class: "controls"});
  menu(tools, "Width of saved figures", widths, width => (Figure.savedWidth = Number(width)));
}

let drawnWidth = document.body.clientWidth;
let isPrinting = false;

addEventListener("resize", () => {
  if (isPrinting || document.body.clientWidth === drawnWidth) return;
  drawnWidth = document.body.clientWidth;
  drawFigures();
});
prefersDark.addEventListener("change", () => isPrinting || drawFigures());
addEventListener("beforeprint", () => {
  isPrinting = true;
  Figure.all.forEach(figure => figure.drawForPrint());
  SortableTable.all.forEach(table => table.fill(true));
});
addEventListener("afterprint", () => {
  isPrinting = false;
  drawFigures();
  SortableTable.all.forEach(table => table.fill());
});
