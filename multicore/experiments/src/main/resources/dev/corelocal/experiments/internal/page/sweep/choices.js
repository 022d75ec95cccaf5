// What the reader has chosen to see of a sweep. It is kept in the address, so that Back and bookmarks restore it.

const NO_GROUPS = "none";

/** More series than colours could not be told apart. */
const MOST_SERIES = PALETTE.length;

/** The most bars that the page puts in a chart unasked. */
const MOST_BARS = 60;

class Choices {
  #address = new URLSearchParams(location.hash.slice(1));

  /** For each choice, its `label`, its `options` as pairs of value and text, and its `value`. */
  menus = new Map();

  /** Reads the address. Whatever it lacks, or has wrong, gets the first option or a default that suits the points. */
  constructor(sweep) {
    this.sweep = sweep;
    const name = this.#choose("metric", "Metric", sweep.metrics.map(metric => [metric.name, metric.label]));
    const designs = sweep.designs.map(([point]) => [String(point.number), sweep.design.nameOf(point)]);
    const references = [...(sweep.hasBaseline ? [[BASELINE, "the baseline"]] : []), [ABSOLUTE, "nothing"], ...designs];
    this.reference = this.#choose("reference", "Normalise to", references);
    this.measure = sweep.measure(sweep.metrics.find(metric => metric.name === name), this.reference);
    this.filters = [];
    this.points = sweep.filters.reduce((points, filter) => this.#filter(points, filter), sweep.all);
    this.#chooseLayout();
  }

  /** Returns the address with some choices changed. Null gives a choice its default. */
  addressWith(changes) {
    const address = new URLSearchParams(this.#address);
    Object.entries(changes).forEach(([key, value]) => (value === null ? address.delete(key) : address.set(key, value)));
    return "#" + address;
  }

  /** Returns the report of a single point, and for several, the address that shows only what they have in common. */
  linkTo(points) {
    if (points.length <= 1) return points[0]?.report;
    const common = this.sweep.filters.filter(filter => points.every(point => filter.keyOf(point) === filter.keyOf(points[0])));
    const filters = Object.fromEntries(common.map(filter => [filter.id, "=" + filter.keyOf(points[0])]));
    return this.addressWith({...filters, axis: null, groups: null, chart: null});
  }

  #choose(key, label, options, preferred = options[0][0]) {
    const value = [this.#address.get(key), preferred, options[0][0]].find(wish => options.some(([each]) => each === wish));
    this.menus.set(key, {label, options, value});
    return value;
  }

  #filter(points, filter) {
    const levels = [...groupBy(points, filter.keyOf).keys()];
    const value = this.#choose(filter.id, filter.label, [["all", "all"], ...levels.map(level => ["=" + level, level])]);
    if (value === "all") return points;
    this.filters.push(`${filter.label} = ${value.slice(1)}`);
    return points.filter(point => "=" + filter.keyOf(point) === value);
  }

  #chooseLayout() {
    const {dimensions, design, mix} = this.sweep;
    const count = each => each.split(this.points).length;
    const optionOf = each => [each.id, each.label];
    const byId = id => dimensions.find(each => each.id === id);
    const showsMixes = count(mix) > 1 && count(design) <= MOST_SERIES;
    const firstFactor = dimensions.slice(1, -1).find(each => count(each) > 1);
    this.axis = byId(this.#choose("axis", "Axis", dimensions.map(optionOf), (showsMixes ? mix : firstFactor ?? design).id));
    const isApart = each => each !== this.axis && (each === mix || this.axis === mix || ![each, this.axis].includes(design));
    const groupings = dimensions.filter(each => isApart(each) && count(each) <= MOST_SERIES);
    const preferred = groupings.find(each => count(each) > 1 && (this.axis === mix || count(each) * count(this.axis) <= MOST_BARS));
    this.groups = byId(this.#choose("groups", "Group by", [[NO_GROUPS, "nothing"], ...groupings.map(optionOf)], preferred?.id));
    const bars = count(this.axis) * (this.groups ? count(this.groups) : 1);
    const styles = [["bars", "bars"], ["ranked", "bars, best first"], ["curves", "sorted curves"]];
    this.style = this.#choose("chart", "Chart", styles, bars > MOST_BARS ? "curves" : "bars");
  }
}
