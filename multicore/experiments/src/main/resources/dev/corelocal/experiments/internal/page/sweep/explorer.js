// A sweep's page: the menus, the leading design, the chart and the tables.

const ADVICE_BY_GOAL = {HIGHEST: "Higher is better.", LOWEST: "Lower is better.", NONE: ""};
const MENU_ORDER = ["metric", "reference", "axis", "groups", "chart"];

class Explorer {
  #selects = new Map();
  #figures = [];

  constructor(node, data) {
    this.sweep = new Points(data);
    const [controls, filters] = ["Chart", "Filters"].map(name => element(node, "div", {class: "controls", role: "group", "aria-label": name}));
    MENU_ORDER.forEach(key => this.#addMenu(controls, key));
    if (this.sweep.filters.length > 0) element(filters, "span", {}, "Only the points with");
    this.sweep.filters.forEach(({id}) => this.#addMenu(filters, id));
    this.leader = element(node, "p", {class: "leader", role: "status"});
    this.advice = element(node, "p", {class: "remark advice"});
    this.main = element(node, "div", {class: "charts"});
    this.others = element(node, "details");
    element(this.others, "summary", {}, "The same chart of the other metrics");
    this.otherCharts = element(this.others, "div", {class: "charts"});
    this.others.addEventListener("toggle", () => this.#showCharts());
    this.designsRemark = this.#addSection(node, "Designs");
    this.designs = new SortableTable(element(node, "div", {id: "designs"}), "designs");
    this.#addSection(node, "Points").textContent = "As measured. A point's number opens its own report, if it has one.";
    this.points = new SortableTable(element(node, "div", {id: "points"}), "points");
    addEventListener("hashchange", () => this.#show());
    this.#show();
  }

  #addMenu(parent, key) {
    const select = menu(parent, key, [], value => {
      history.replaceState(null, "", this.choices.addressWith({[key]: value}));
      this.#show();
    });
    this.#selects.set(key, select);
  }

  #addSection(parent, heading) {
    element(parent, "h2", {}, heading);
    return element(parent, "p", {class: "remark"});
  }

  #show() {
    const choices = (this.choices = new Choices(this.sweep));
    const {metric, isRatio} = choices.measure;
    const ranking = rankDesigns(choices);
    this.#showMenus();
    this.#showLeader(ranking);
    this.advice.textContent = `${metric.advice} ${ADVICE_BY_GOAL[metric.goal]}`;
    this.#showCharts();
    this.designsRemark.textContent = `Geometric means of the mixes${isRatio ? ", normalised to " + referenceName(choices) : ""}. `
      + "A mean is left out if one of its points is missing.";
    showDesigns(this.designs, choices, ranking);
    showPoints(this.points, choices);
  }

  #showMenus() {
    this.choices.menus.forEach(({label, options, value}, key) => {
      const select = this.#selects.get(key);
      select.previousSibling.textContent = label;
      if (options.length !== select.length || options.some(([each], index) => select[index].value !== each)) {
        select.replaceChildren(...options.map(([each, text]) => new Option(text, each)));
      }
      select.value = value;
    });
  }

  #showLeader(ranking) {
    const {measure, filters} = this.choices;
    const [best] = ranking;
    this.leader.hidden = this.sweep.designs.length === 1;
    if (best.rank === null) {
      this.leader.textContent = `No design has ${measure.metric.label} for all of its points.`;
      return;
    }
    const others = (count, text) => (count === 0 ? "" : ` ${count} other ${count === 1 ? "design" : "designs"} ${text}.`);
    const ties = others(ranking.filter(entry => entry.rank === 1).length - 1, "did the same");
    const unranked = others(ranking.filter(entry => entry.rank === null).length, "cannot be ranked");
    const among = filters.length > 0 ? `, among the points with ${filters.join(", ")},` : "";
    this.leader.textContent = `${measure.metric.label} is ${measure.metric.goal === "LOWEST" ? "lowest" : "highest"}${among} for `;
    element(this.leader, "a", {href: this.choices.linkTo(best.points)}, this.sweep.describeDesign(best.points[0]));
    this.leader.append(`, at ${measure.text(best.mean)}${measure.isRatio ? " times that of " + referenceName(this.choices) : ""}.${ties}${unranked}`);
  }

  #showCharts() {
    const hadFocus = this.main.contains(document.activeElement);
    this.#figures.forEach(figure => figure.remove());
    const measures = this.others.open ? allMeasures(this.choices, this.choices.reference) : [this.choices.measure];
    this.#figures = measures.map((measure, index) => {
      const node = index === 0 ? element(this.main, "figure", {class: "wide"}) : element(this.otherCharts, "figure");
      return new Figure(node, pivotChart(this.choices, measure));
    });
    this.#figures.forEach(figure => figure.draw());
    if (hadFocus) this.main.querySelector("[tabindex='0']")?.focus();
  }
}
