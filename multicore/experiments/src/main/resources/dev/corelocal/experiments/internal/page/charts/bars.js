// Horizontal stacked bars.

const STACKED_BARS = {
  draw(drawing, chart) {
    const totals = chart.labels.map((_, bar) => sum(chart.parts.map(part => part.values[bar])));
    const most = extent(totals)[1] || 1;
    const scale = scaleOf(chart.axis, most);
    const shareOf = total => (chart.shares ? ` · ${((100 * total) / (sum(totals) || 1)).toFixed(1)}%` : "");
    const figures = totals.map(total => scale.number(total) + shareOf(total));
    const pitch = clamp(Math.floor((1.3 * drawing.plotHeight) / totals.length), drawing.theme.fontSize + 1, 2 * drawing.theme.fontSize + 4);
    const styles = barLegend(drawing, chart.parts);
    const box = rowLabels(drawing, chart.labels, pitch, drawing.widestOf(figures) + 8);
    const x = bottomAxis(drawing, box, [0, most], scale, {hasRules: true});
    chart.labels.forEach((name, bar) => {
      const middle = box.y + (bar + 0.5) * pitch;
      let end = 0;
      chart.parts.forEach((part, index) => {
        const start = end;
        end += Math.max(0, part.values[bar]);
        const place = {x: x(start), y: middle - 0.38 * pitch, width: x(end) - x(start), height: 0.76 * pitch};
        drawing.mark({...place, ...styles[index]}, `${name}\n${part.name}: ${scale.text(part.values[bar])}`);
      });
      drawing.text(x(end) + 5, middle, "start", figures[bar], {fill: drawing.theme.quiet});
    });
  },

  table: chart => seriesTable("name", chart.labels, chart.parts, chart.axis),
};
