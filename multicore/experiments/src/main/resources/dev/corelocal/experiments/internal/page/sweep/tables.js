// The tables of a sweep's designs and of its points.

const numberCell = (number, link) => ({text: number === null ? "–" : String(number), number, link});
const measuredCell = (measure, number) => ({text: measure.text(number), number});
const textColumn = label => ({label, isText: true});
const factorColumns = sweep => sweep.factors.map(factor => textColumn(factor.label));

/** In a file, a column has the name that it has in results.csv, unless its figures are not those. */
const measureColumn = ({metric, changesFigures}) => ({label: metric.label, name: metric.name + (changesFigures ? " (normalised)" : "")});

/** Returns every metric against a reference, the chosen one first. */
function allMeasures({sweep, measure}, reference) {
  return [...new Set([measure.metric, ...sweep.metrics])].map(metric => sweep.measure(metric, reference));
}

/** Returns the designs from best to worst. Those that tie have one rank, and those without a mean have none. */
function rankDesigns({sweep, points, measure}) {
  const ranking = Points.ranked(sweep.design.split(points), measure);
  ranking.forEach((entry, index) => {
    const before = ranking[index - 1];
    const ties = before && Math.abs(before.mean - entry.mean) <= 1e-9 * Math.abs(entry.mean);
    entry.rank = entry.mean === null ? null : ties ? before.rank : index + 1;
  });
  return ranking;
}

function showDesigns(table, choices, ranking) {
  const measures = allMeasures(choices, choices.reference);
  table.show(
    [{label: "rank"}, ...factorColumns(choices.sweep), ...measures.map(measureColumn)],
    ranking.map(({points, rank}) => [
      numberCell(rank, choices.linkTo(points)),
      ...points[0].levels.map(level => textCell(level, choices.linkTo(points))),
      ...measures.map(measure => measuredCell(measure, measure.mean(points))),
    ]));
}

/** The points' figures are never normalised, so that they are those of results.csv. */
function showPoints(table, choices) {
  const measures = allMeasures(choices, ABSOLUTE);
  table.show(
    [{label: "point"}, ...factorColumns(choices.sweep), ...["mix", "status"].map(textColumn), ...measures.map(measureColumn), textColumn("folder")],
    choices.points.map(point => [
      numberCell(point.number, point.report),
      ...point.levels.map(level => textCell(level)),
      textCell(point.mix, point.report),
      textCell(point.status),
      ...measures.map(measure => measuredCell(measure, measure.value(point))),
      textCell(point.folder),
    ]));
}
