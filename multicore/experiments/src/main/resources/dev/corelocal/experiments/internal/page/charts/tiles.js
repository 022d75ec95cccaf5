// A floorplan, drawn to scale.

const TILES = {
  draw(drawing, chart) {
    const tiles = chart.tiles
      .map(([name, left, bottom, width, height, value]) => ({name, left, bottom, width, height, value}))
      .filter(tile => tile.width > 0 && tile.height > 0);
    if (tiles.length === 0) return;
    const [left, right] = extent(tiles.flatMap(tile => [tile.left, tile.left + tile.width]));
    const [bottom, top] = extent(tiles.flatMap(tile => [tile.bottom, tile.bottom + tile.height]));
    const pixelsPerMetre = Math.min((drawing.width - RAMP_WIDTH) / (right - left), (2.4 * drawing.plotHeight) / (top - bottom));
    const width = (right - left) * pixelsPerMetre;
    const box = {x: (drawing.width - RAMP_WIDTH - width) / 2, y: drawing.height + 8, width, height: Math.max((top - bottom) * pixelsPerMetre, 120)};
    const ramp = rampOf(chart.axis, tiles.map(tile => tile.value));
    for (const tile of tiles) {
      drawTile(drawing, tile, ramp, {
        x: box.x + (tile.left - left) * pixelsPerMetre,
        y: box.y + (top - tile.bottom - tile.height) * pixelsPerMetre,
        width: tile.width * pixelsPerMetre,
        height: tile.height * pixelsPerMetre,
      });
    }
    drawRamp(drawing, box, ramp);
    const highest = tiles.find(tile => tile.value === ramp.most);
    const size = `${figureOf((right - left) * 1000, 3)} × ${figureOf((top - bottom) * 1000, 3)} mm.`;
    drawing.height = box.y + box.height + 6;
    drawing.paragraph(size + (highest ? ` Highest: ${ramp.scale.text(ramp.most)} in ${highest.name}.` : ""), {fill: drawing.theme.quiet});
  },

  table: chart => [["name", "left (m)", "bottom (m)", "width (m)", "height (m)", headingOf({...chart.axis, label: "value"})], ...chart.tiles],
};

function drawTile(drawing, tile, ramp, place) {
  const {rule, ground, fontSize} = drawing.theme;
  const fill = tile.value === null ? rule : ramp.colour(tile.value);
  const edge = {stroke: ground, "stroke-width": Math.min(0.6, place.width / 25, place.height / 25)};
  const mark = drawing.mark({...place, fill, ...edge}, `${tile.name}: ${ramp.scale.text(tile.value)}`);
  const size = Math.min(fontSize, place.height - 2, (place.width - 4) / (0.6 * tile.name.length));
  if (size < 8) return;
  const ink = tile.value === null ? drawing.theme.ink : ramp.shareOf(tile.value) < 0.55 ? "#ffffff" : "#000000";
  drawing.text(place.x + place.width / 2, place.y + place.height / 2, "middle", tile.name, {parent: mark, fill: ink, "font-size": size});
}
