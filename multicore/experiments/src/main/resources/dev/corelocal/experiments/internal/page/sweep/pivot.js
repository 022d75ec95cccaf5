// Makes the chart of a sweep's points along the chosen axis and in the chosen groups.

const MEAN = "geomean";

function pivotChart(choices, measure) {
  const {sweep, points, axis, groups, style} = choices;
  const inPlanOrder = axis.split(points);
  const along = style === "ranked" ? Points.ranked(inPlanOrder, measure).map(entry => entry.points) : inPlanOrder;
  const series = (groups ? groups.split(points) : [points]).map(members => {
    const byKey = groupBy(members, axis.keyOf);
    const cells = along.map(([first]) => byKey.get(axis.keyOf(first)) ?? []);
    return {name: groups ? groups.nameOf(members[0]) : measure.axis.label, members, cells};
  });
  const averaged = sweep.filters.filter(each => series.some(({cells}) => cells.some(cell => each.split(cell).length > 1)));
  const note = [
    measure.isRatio && `Normalised to ${referenceName(choices)}.`,
    choices.filters.length > 0 && `With ${choices.filters.join(", ")}.`,
    averaged.length > 0 && `Geometric means over ${averaged.map(each => each.label).join(", ")}.`,
  ].filter(Boolean).join(" ");
  return {
    title: `${measure.metric.label} by ${axis.label}${groups ? " and " + groups.label : ""}`,
    caption: note,
    note,
    axis: measure.axis,
    reference: measure.isRatio ? 1 : undefined,
    ...(style === "curves" ? sortedCurves(choices, measure, along, series) : pivotBars(choices, measure, along, series)),
  };
}

/** A baseline that names only some factors is several designs, and goes by what they have in common. */
function referenceName({sweep, reference}) {
  const numbers = reference === BASELINE ? sweep.all.map(point => point.baseline) : [Number(reference)];
  const points = numbers.map(number => sweep.byNumber.get(number)).filter(Boolean);
  const fixed = sweep.filters.filter(each => each !== sweep.mix && each.split(points).length === 1);
  return fixed.map(each => `${each.label} = ${each.keyOf(points[0])}`).join(", ") || "the baseline";
}

function pivotBars(choices, measure, along, series) {
  const endsWithMean = choices.axis.id === MIX && along.length > 1;
  return {
    kind: "groups",
    labelsTitle: choices.axis.label,
    labels: [...along.map(([first]) => choices.axis.nameOf(first)), ...(endsWithMean ? [MEAN] : [])],
    endsWithMean,
    series: series.map(({name, members, cells}) => {
      const bars = endsWithMean ? [...cells, members] : cells;
      return {name, values: bars.map(measure.mean), links: bars.map(points => choices.linkTo(points))};
    }),
  };
}

/** The S-curves with which papers show many mixes. */
function sortedCurves(choices, measure, along, series) {
  return {
    kind: "lines",
    xAxis: {label: `${choices.axis.label}, in each line's rising order`, unit: ""},
    xs: along.map((_, index) => index + 1),
    lines: series.map(({name, cells}) => ({name, values: cells.map(measure.mean).sort((a, b) => compareNumbers(a, b, 1))})),
  };
}
