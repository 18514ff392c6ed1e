// The graph, as it stands in the film's current frame.

const GOLD = "#f2b705";
const ICE = "#b9e3f8";
const BLANK = "#eceff3";

function addDrawing(parent, film, onSelect) {
  const { nodes, edges, fields, colorField, elects, hasParents, lattice } = data.picture;
  const [width, height] = [720, 510];
  const indices = d3.range(nodes.length);
  const { places, radius, unit } = fitToBox(nodes, width, height, lattice);
  const figure = addFigure(parent, "Configuration");
  const svg = figure.clear(width, height + 30).attr("id", "drawing");
  const view = svg.append("svg").attr("width", width).attr("height", height).append("g");
  const stroke = Math.min(2.2, radius / 5);
  const everSeen = (fact) =>
    film.edits.some((edits) =>
      edits.some((edit) => edit.cell % film.width === film.factColumns.get(fact) && film.texts[edit.after]),
    );

  /** The control point of an edge. Only the edges that wrap round a torus bend. */
  function bendOf(a, b) {
    const [[ax, ay], [bx, by]] = [places[a], places[b]];
    const bend = lattice && Math.hypot(bx - ax, by - ay) > 1.5 * unit ? unit : 0;
    return [(ax + bx) / 2 - (ax === bx ? bend : 0), (ay + by) / 2 - (ay === by ? bend : 0)];
  }

  /** The shaft and the head of the arrow from a node to its parent. */
  function arrow(from, to) {
    const [control, [x, y]] = [bendOf(from, to), places[to]];
    const reach = Math.hypot(x - control[0], y - control[1]);
    const [dx, dy] = [(x - control[0]) / reach, (y - control[1]) / reach];
    const size = Math.min(12, radius * 0.85);
    const at = (back, aside) => [x - dx * back - dy * aside, y - dy * back + dx * aside].map((v) => v.toFixed(1));
    const base = radius + stroke / 2 + size;
    const straight = reach < base + size;
    return {
      shaft: `M${places[from]}${straight ? "L" : `Q${control} `}${at(base - 1, 0)}`,
      head: `M${at(base - size, 0)}L${at(base, size * 0.45)}L${at(base, -size * 0.45)}Z`,
    };
  }

  const wires = view
    .append("path")
    .attr("d", edges.map(([a, b]) => `M${places[a]}Q${bendOf(a, b)} ${places[b]}`).join(""));
  wires
    .attr("fill", "none")
    .attr("stroke", "#d3d9e1")
    .attr("stroke-width", stroke * (edges.length > 4 * nodes.length ? 0.3 : 0.6));
  const placed = (layer) =>
    layer
      .selectAll("g")
      .data(indices)
      .join("g")
      .attr("transform", (node) => `translate(${places[node]})`);
  const frost = placed(view.append("g")).append("path").attr("fill", ICE);
  const shafts = view
    .append("path")
    .attr("fill", "none")
    .attr("stroke", "#39465a")
    .attr("stroke-width", stroke * 0.9);
  const heads = view.append("path").attr("class", "arrows").attr("fill", "#39465a");
  const stars = placed(view.append("g")).append("path").attr("fill", GOLD).attr("opacity", 0.85);
  const marks = placed(view.append("g")).attr("class", "node").attr("cursor", "pointer");
  const bodies = marks.append("path");
  const dots = marks
    .append("circle")
    .attr("cx", radius * 0.78)
    .attr("cy", -radius * 0.78)
    .attr("r", radius * 0.26);
  dots.attr("stroke", "#fff").attr("stroke-width", stroke / 2);
  marks.each(function (node) {
    const text = shorten(nodes[node].label, 7);
    addText(d3.select(this), text, 0, 0, "middle")
      .attr("dy", "0.35em")
      .attr("font-size", radius * Math.min(0.92, 3 / [...text].length));
  });
  const rules = addText(marks, "", 0, radius + 17, "middle")
    .attr("font-weight", "bold")
    .attr("fill", "#4a55a8");
  addHalo(rules);
  const ring = view
    .append("circle")
    .attr("class", "pointer-only")
    .attr("r", radius * 1.45)
    .attr("fill", "none");
  ring
    .attr("stroke", "#2458b3")
    .attr("stroke-width", stroke * 0.7)
    .attr("stroke-dasharray", stroke * 1.5)
    .attr("pointer-events", "none");

  marks
    .on("click", (_, node) => onSelect(node))
    .call(withTip, (node) => [
      `Node ${nodes[node].label}, identifier ${nodes[node].id}`,
      `Enabled rule: ${film.fact(node, "enabled") || "none"}`,
      ...fields.map((name, column) => `${name} = ${film.field(node, column)}`),
    ]);
  // A plain wheel scrolls the page.
  const zoom = d3
    .zoom()
    .scaleExtent([1, 30])
    .extent([
      [0, 0],
      [width, height],
    ])
    .translateExtent([
      [0, 0],
      [width, height],
    ]);
  svg.call(
    zoom
      .filter((event) => event.type !== "wheel" || event.ctrlKey)
      .on("zoom", (event) => view.attr("transform", event.transform)),
  );

  const paints = [
    ...fields.map((name, column) => ({ name, key: (node) => film.field(node, column) })),
    ...(hasParents ? [{ name: "its tree", key: (node) => String(topOf(node)) }] : []),
    { name: "its enabled rule", key: (node) => film.fact(node, "enabled") },
  ];
  let paint = paints[Math.max(0, fields.indexOf(colorField))];
  addMenu(
    figure.controls,
    "Colour by",
    paints.map(({ name }) => name),
    paints.indexOf(paint),
    (chosen) => {
      paint = paints[chosen];
      show();
    },
  );
  const textIndex = new Map(film.texts.map((text, index) => [text, index]));
  const fillOf = (key) => (key === "" ? BLANK : hue(/^\d{1,9}$/.test(key) ? Number(key) : textIndex.get(key)));

  /** Where the pointers from a node end, or the least node of the cycle that they run into. */
  function topOf(node) {
    const path = new Set();
    for (; !path.has(node); node = film.parent(node)) {
      if (film.parent(node) < 0) return node;
      path.add(node);
    }
    return d3.min([...path].slice([...path].indexOf(node)));
  }

  const glyphs = glyphsOf(radius);
  const small = glyphsOf(5.5);
  const shape =
    (d, fill, color = "none", thickness = 1) =>
    (group) =>
      group.append("path").attr("d", d).attr("fill", fill).attr("stroke", color).attr("stroke-width", thickness);
  const key = [
    [elects, "leader", shape(small.star, GOLD)],
    [everSeen("root"), "root", shape(small.disc, BLANK, INK, 2.2)],
    [hasParents, "parent", shape("M-8,-.8H1V-4L9,0L1,4V.8H-8Z", "#39465a")],
    [everSeen("frozen"), "frozen", shape(small.square, BLANK, ICE, 4)],
    [everSeen("conflict"), "sees a colour conflict", shape(small.disc, BLANK, ALARM, 2)],
    [true, "enabled", shape(glyphsOf(3).disc, INK)],
  ];
  addLegend(
    svg,
    key.filter(([shown]) => shown).map(([, text, draw]) => ({ text, draw })),
    8,
    height + 22,
    width,
  );

  function show() {
    const is = (fact) => (node) => film.fact(node, fact) !== "";
    const [isRoot, isFrozen, inConflict, isEnabled] = ["root", "frozen", "conflict", "enabled"].map(is);
    const decided = elects && (film.legitimate || indices.filter(isRoot).length === 1);
    const isLeader = (node) => decided && isRoot(node);
    const arrows = indices.filter((node) => film.parent(node) >= 0).map((node) => arrow(node, film.parent(node)));
    shafts.attr("d", arrows.map(({ shaft }) => shaft).join(""));
    heads.attr("d", arrows.map(({ head }) => head).join(""));
    frost.attr("d", (node) => (isFrozen(node) ? glyphs.ice : null));
    stars.attr("d", (node) => (isLeader(node) ? glyphsOf(Math.max(7, radius)).star : null));
    marks.classed("leader", isLeader).classed("frozen", isFrozen);
    bodies
      .attr("d", (node) => (isFrozen(node) ? glyphs.square : glyphs.disc))
      .attr("fill", (node) => fillOf(paint.key(node)));
    bodies.attr("stroke", (node) => (inConflict(node) ? ALARM : isRoot(node) ? INK : "#fff"));
    bodies.attr("stroke-width", (node) => stroke * (isRoot(node) ? 1.4 : inConflict(node) ? 0.8 : 0.4));
    dots.attr("visibility", (node) => (isEnabled(node) ? null : "hidden"));
    if (nodes.length <= 30) rules.text((node) => film.fact(node, "enabled"));
  }

  return { show, select: (node) => ring.attr("transform", `translate(${places[node]})`) };
}

function glyphsOf(radius) {
  const square = (half) => `M${-half},${-half}H${half}V${half}H${-half}Z`;
  const rays = d3.range(24).map((i) => d3.pointRadial((i * Math.PI) / 12, radius * (i % 2 ? 1.35 : 1.9)));
  return {
    disc: d3.symbol(d3.symbolCircle, Math.PI * radius * radius)(),
    square: square(radius * 0.86),
    ice: square(radius * 1.22),
    star: d3.line().curve(d3.curveLinearClosed)(rays),
  };
}

/** Scales the layout into the box, and picks a radius that leaves most nodes room for their arrows. */
function fitToBox(nodes, width, height, lattice) {
  const [[left, right], [top, bottom]] = [d3.extent(nodes, (node) => node.x), d3.extent(nodes, (node) => node.y)];
  const nearest = nodes.map((a) => d3.min(nodes, (b) => (a === b ? undefined : Math.hypot(a.x - b.x, a.y - b.y))) ?? 1);
  const gap = d3.quantile(nearest, 0.3);
  const margin = lattice ? 1.5 : 1.2 * gap;
  const unit = Math.min(170, (width - 24) / (right - left + margin), (height - 24) / (bottom - top + margin));
  const places = nodes.map(({ x, y }) =>
    [width / 2 + (x - (left + right) / 2) * unit, height / 2 + (y - (top + bottom) / 2) * unit].map((v) =>
      Number(v.toFixed(2)),
    ),
  );
  return { places, unit, radius: Math.min(22, 0.3 * gap * unit) };
}
