// Lets the keyboard and the pointer go through a chart's bars or tiles, which are one stop of the Tab key together.

function browseMarks(svg, readout) {
  const marks = [...svg.querySelectorAll(".mark")];
  if (marks.length === 0) return;
  let current = 0;
  const tell = event => {
    readout.textContent = event.target.closest(".mark")?.querySelector("title").textContent.replace("\n", " · ") ?? "";
  };
  const moveTo = index => {
    marks[current].tabIndex = -1;
    current = clamp(index, 0, marks.length - 1);
    marks[current].tabIndex = 0;
    marks[current].focus();
    tell({target: marks[current]});
  };
  marks.forEach((mark, index) => mark.setAttribute("tabindex", index === 0 ? 0 : -1));
  const [next, previous] = [() => moveTo(current + 1), () => moveTo(current - 1)];
  onKeys(svg, {
    ArrowRight: next, ArrowDown: next, ArrowLeft: previous, ArrowUp: previous,
    Home: () => moveTo(0), End: () => moveTo(marks.length - 1),
  });
  svg.addEventListener("pointerover", tell);
  // A listener for focus would make the picture itself a stop of the Tab key.
  svg.addEventListener("keyup", tell);
}
