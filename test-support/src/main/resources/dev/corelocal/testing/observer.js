// What a reader sees of a report.
(() => {
  const all = (selector, within = document) => [...within.querySelectorAll(selector)];
  const colours = figure => new Set([
    ...all(".mark rect, .shade", figure).map(rect => rect.getAttribute("fill")),
    ...all(".line", figure).map(line => line.getAttribute("stroke")),
  ]);
  return {
    title: document.title,
    text: document.body.innerText,
    requests: performance.getEntriesByType("resource").length,
    images: all("img").length,
    charts: Object.fromEntries(all("figure").map(figure => [
      figure.querySelector("h3").textContent,
      {colours: colours(figure).size, text: figure.querySelector(".plot").textContent},
    ])),
  };
})()
