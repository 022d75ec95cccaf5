// The points of a sweep, and the arithmetic on them. A design is one value of each factor.

const [DESIGN, MIX] = ["design", "mix"];
const [ABSOLUTE, BASELINE] = ["none", "baseline"];

/** Groups things by a key, in the order in which the keys first come. */
function groupBy(things, keyOf) {
  const groups = new Map();
  for (const thing of things) {
    if (!groups.has(keyOf(thing))) groups.set(keyOf(thing), []);
    groups.get(keyOf(thing)).push(thing);
  }
  return groups;
}

/** A way to tell points apart: by design, by one factor, or by mix. Its `id` is safe from the names in a plan. */
function dimension(id, label, keyOf, nameOf = keyOf) {
  return {id, label, keyOf, nameOf, split: points => [...groupBy(points, keyOf).values()]};
}

class Points {
  constructor({factors, metrics, points}) {
    Object.assign(this, {metrics, all: points});
    this.factors = factors.map((name, i) => dimension("factor" + i, name, point => point.levels[i]));
    this.mix = dimension(MIX, "mix", point => point.mix);
    const varied = this.factors.filter(factor => factor.split(points).length > 1);
    const named = varied.length > 0 ? varied : this.factors;
    const valuesOf = point => named.map(factor => factor.keyOf(point)).join(", ") || "the design";
    this.design = dimension(DESIGN, named.length === 1 ? named[0].label : DESIGN, point => JSON.stringify(point.levels), valuesOf);
    this.describeDesign = point => named.map(factor => `${factor.label} = ${factor.keyOf(point)}`).join(", ") || "the design";
    this.filters = [...varied, this.mix].filter(each => each.split(points).length > 1);
    this.dimensions = [this.design, ...(varied.length > 1 ? varied : []), this.mix];
    this.designs = this.design.split(points);
    this.byNumber = new Map(points.map(point => [point.number, point]));
    this.hasBaseline = points.some(point => point.baseline !== undefined);
  }

  /**
   * Returns the function that finds the point by which a point is divided.
   * The reference is `BASELINE`, or the number of the first point of the design to divide by.
   */
  #divisors(reference) {
    if (reference === BASELINE) return point => this.byNumber.get(point.baseline);
    const design = this.designs.find(points => String(points[0].number) === reference);
    const byMix = new Map(design.map(point => [point.mix, point]));
    return point => byMix.get(point.mix);
  }

  /** Returns how to read a metric against a reference: one point's `value`, and the geometric `mean` of several. */
  measure(metric, reference) {
    const index = this.metrics.indexOf(metric);
    const isRatio = reference !== ABSOLUTE;
    const divisorOf = isRatio && this.#divisors(reference);
    const value = point => {
      const [own, divisor] = [point.values[index], isRatio ? divisorOf(point)?.values[index] : 1];
      return own === null || !divisor ? null : own / divisor;
    };
    const changesFigures = isRatio && this.all.some(point => value(point) !== point.values[index]);
    const axis = {label: metric.label + (changesFigures ? ", normalised" : ""), unit: isRatio ? "" : metric.unit};
    const text = number => (number === null ? "–" : scaleOf(axis, PREFIXED_UNITS.includes(axis.unit) ? number : 1).text(number));
    return {metric, isRatio, changesFigures, axis, text, value, mean: points => geometricMean(points.map(value))};
  }

  /** Returns groups of points from best to worst, or falling if the metric has no better end. */
  static ranked(groups, measure) {
    const direction = measure.metric.goal === "LOWEST" ? 1 : -1;
    return groups
      .map(points => ({points, mean: measure.mean(points)}))
      .sort((a, b) => compareNumbers(a.mean, b.mean, direction));
  }
}
