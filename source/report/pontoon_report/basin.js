// The views of the scene that scenes.py packs.
const scene = JSON.parse(document.getElementById("scene").textContent);
const { geometry, colours, runs, units } = scene;
const isPlan = geometry.dimension === 3;
const [xRange, yRange] = [geometry.surface.x, geometry.surface.y].map((all) => [all[0], all.at(-1)]);
const middle = (yRange[0] + yRange[1]) / 2;
const named = (name) => `${name} [${units.length}]`;
const signed = Stage.palette([12, 56, 112], [74, 148, 200], [247, 247, 245], [222, 112, 82], [120, 10, 34]);
const rising = Stage.palette([252, 250, 214], [140, 210, 186], [40, 144, 190], [16, 40, 104]);
const warm = Stage.palette([255, 244, 190], [250, 170, 80], [208, 60, 60], [84, 12, 70]);

for (const run of runs) {
  run.levels = new Int16Array(decode(run.levels));
  run.size = run.levels.length / run.times.length;
}
const deepest = (depth, level) => (level === scene.noValue ? depth : Math.max(depth, -level));
const trough = scene.step * Math.max(...runs.map((run) => run.levels.reduce(deepest, 0)));

// The bed and the extremes of a model in plan, each by rows.
const maps = scene.maps && Object.fromEntries(Object.entries(scene.maps.layers).map(([name, { step, steps }]) =>
  [name, Array.from(new Int16Array(decode(steps)), (count) => (count === scene.noValue ? NaN : step * count))]));
const summit = maps?.bed.reduce((a, b) => Math.max(a, b), 0);
const earth = Stage.palette([232, 220, 188], [196, 176, 128], [140, 122, 92]);

// Each has its body's index, freeboard and centre.
function allHulls() {
  return geometry.bodies.flatMap((first, body) => [first, ...(first.further_hulls ?? [])].map(
    (hull) => ({ ...hull, body, freeboard: first.freeboard, centre: first.centre })));
}

// The interval of the ascending values that holds one, and how far along it lies.
function locate(values, value) {
  let [low, high] = [0, values.length - 1];
  while (high - low > 1) {
    const between = (low + high) >> 1;
    if (values[between] <= value) low = between;
    else high = between;
  }
  return [low, Math.min(1, (value - values[low]) / (values[high] - values[low])) || 0];
}

const blend = (values, [i, weight]) => (weight ? values[i] + weight * (values[i + 1] - values[i]) : values[i]);
const evenly = ([low, high], count) => Array.from({ length: count }, (_, i) => low + ((high - low) * (i + 0.5)) / count);

// Of `count` points from the one numbered `first`.
function levelsAt(run, time, first = 0, count = run.size) {
  const [frame, weight] = locate(run.times, time);
  const levels = new Array(count);
  for (let i = 0, point = frame * run.size + first; i < count; ++i, ++point) {
    const [before, after] = [run.levels[point], run.levels[point + (weight ? run.size : 0)]];
    const isWet = before !== scene.noValue && after !== scene.noValue && time <= run.times.at(-1);
    levels[i] = isWet ? scene.step * (before + weight * (after - before)) : NaN;
  }
  return levels;
}

const middleRow = isPlan ? locate(geometry.surface.y, middle)[0] : 0;
const alongMiddle = (run, time) => levelsAt(run, time, middleRow * run.x.length, run.x.length);

function drawLine(stage, axes, now) {
  stage.stroke(stage.pixels(...axes.map((points) => points.map((values) => blend(values, now)))), { color: colours.ink, lineWidth: 1.3 });
}

// Joints as rings and fenders as squares, on the bodies that carry them: in a section or in plan.
function drawFittings(stage, now, axis) {
  const marks = [...(geometry.joints ?? []).map((joint) => [joint, joint.body, "◉"]),
    ...(geometry.fenders ?? []).map((fender) => [fender, fender.base, "■"])];
  for (const [{ position }, body, mark] of marks) {
    const [surge, heave, pitch, sway, yaw] = body === null ? [0, 0, 0, 0, 0] : scene.motions[body].map((values) => blend(values, now));
    const centre = geometry.bodies[body]?.centre ?? position;
    const [rise, turn] = axis === "z" ? [heave, -pitch] : [sway, yaw];
    const [a, b] = [position.x - centre.x, position[axis] - centre[axis]];
    stage.text(mark, stage.X(centre.x + surge + Math.cos(turn) * a - Math.sin(turn) * b),
      stage.Y(centre[axis] + rise + Math.sin(turn) * a + Math.cos(turn) * b));
  }
}

function drawSection(canvas, time, shown, isZoomed, height) {
  const low = isZoomed ? -1.2 * trough - 0.1 * scene.peak : -1.12 * geometry.depth_scale;
  const high = 1.25 * (isZoomed ? scene.peak : scene.deck);
  const stage = new Stage(canvas, xRange, [low, high], [named("x"), named("z")], colours.ink, height);
  const surfaces = shown.map((run) => stage.pixels(run.x, alongMiddle(run, time)));
  if (shown.length > 1) stage.key(shown);
  stage.pen.save();
  stage.clip();

  stage.fillBelow(surfaces[0], colours.water);
  const now = locate(runs[0].times, time);
  const hulls = allHulls().map(({ body, x, keel, section, closed, freeboard, centre = { x: 0, z: 0 } }) => {
    const hull = section ?? keel;
    // Sides that have no top stay above the water, however far the hull sinks.
    const sinking = Math.max(0, -Math.min(...scene.motions[body][1]));
    const deck = closed ? -Infinity : freeboard ?? (isZoomed ? 0.9 * high + sinking : scene.deck);
    const xs = [hull.x[0], ...hull.x, hull.x.at(-1)];
    const zs = [Math.max(deck, hull.z[0]), ...hull.z, Math.max(deck, hull.z.at(-1))];
    const [surge, heave, pitch] = scene.motions[body].map((values) => blend(values, now));
    const [sine, cosine] = [Math.sin(pitch), Math.cos(pitch)];
    const outline = stage.pixels(
      xs.map((own, i) => centre.x + surge + cosine * (own - centre.x) + sine * (zs[i] - centre.z)),
      zs.map((own, i) => centre.z + heave + cosine * (own - centre.z) - sine * (xs[i] - centre.x)));

    // Under the hull and beside a sloped side there is water up to the nearest level.
    const wet = surfaces[0].filter(([, y]) => !isNaN(y));
    const inside = stage.X((x[0] + x[1]) / 2 + surge);
    const [front, back] = [wet.findLast(([pixel]) => pixel < inside), wet.find(([pixel]) => pixel > inside)];
    if (!front || !back || closed) return outline;
    if (freeboard !== undefined) {
      // The hull then hides all of this but the water that stands on its deck.
      stage.fillBelow([[front[0] - 1, front[1]], front, back, [back[0] + 1, back[1]]], colours.water);
      stage.stroke([front, back], shown[0]);
    } else
      stage.fillBelow([[front[0] - 1, front[1]], [inside, front[1]], [inside, back[1]], [back[0] + 1, back[1]]], colours.water);
    return outline;
  });
  for (const outline of hulls) {
    stage.fillInside([outline], colours.hull);
    stage.stroke(outline, { color: colours.hull, lineWidth: 1 });
  }
  for (let i = shown.length - 1; i >= 0; --i) stage.stroke(surfaces[i], shown[i]);
  stage.fillBelow(stage.pixels(geometry.bed.x, geometry.bed.z.map((z) => Math.max(z, low))), colours.sand);
  for (const [x, z] of scene.lines) drawLine(stage, [x, z], now);
  drawFittings(stage, now, "z");
  stage.pen.restore();
  return stage;
}

// The basin at time zero, with its ends and gauges.
function drawSketch(canvas) {
  const stage = drawSection(canvas, 0, runs.slice(0, 1), false, 170);
  [geometry.basin.left_end, geometry.basin.right_end].forEach((end, side) => {
    const x = stage.X(xRange[side]);
    if (end === "wall") stage.stroke([[x, stage.top], [x, stage.base]], { color: colours.hull, lineWidth: 5 });
    else stage.text(" open ", x, stage.Y(-0.15 * geometry.depth_scale), side ? "right" : "left");
  });

  // Gauges whose names would overlap share a label.
  const groups = [];
  for (const { name, x } of geometry.gauges.slice(0, 16).sort((a, b) => a.x - b.x)) {
    stage.stroke([[stage.X(x), stage.top - 4], [stage.X(x), stage.Y(0)]], { color: colours.ink, linestyle: ":", lineWidth: 1 });
    if (!groups.length || stage.X(x) > groups.at(-1).end) groups.push({ start: stage.X(x) - 8, names: [] });
    const group = groups.at(-1);
    group.names.push(name);
    group.end = group.start + stage.pen.measureText(group.names.join(" ")).width + 12;
  }
  for (const { start, end, names } of groups)
    stage.text(names.join(" "), start - Math.max(0, end - 12 - stage.width), stage.top - 14, "left");
}

// Covers the pixels of the maps that are dry, shaded by their height.
function drawLand(stage, isDry) {
  const { columns, rows } = scene.maps;
  const image = new ImageData(columns, rows);
  const [pixels, shades] = [image.data, earth].map(({ buffer }) => new Uint32Array(buffer));
  maps.bed.forEach((z, point) => {
    const [i, j] = [point % columns, Math.floor(point / columns)];
    if (isDry(point, i, j)) pixels[(rows - 1 - j) * columns + i] = shades[Math.round(254 * Math.sqrt(Math.max(z, 0) / summit))];
  });
  stage.drawImage(image, stage.left, stage.top, stage.across, stage.down);
}

const planStage = (canvas) => new Stage(canvas, xRange, yRange, [named("x"), named("y")], colours.ink);

// With `areLevels` the shoreline is where they meet the bed, and otherwise that of the whole flood.
function drawPlan(canvas, levels, palette, range, name, time = 0, areLevels = true) {
  const stage = planStage(canvas);
  const stride = geometry.surface.x.length;

  // The colours run on for a point under the bodies and the land, which then cover them.
  const near = levels.map((level, point) =>
    [0, -1, 1, -stride, stride, -stride - 1, -stride + 1, stride - 1, stride + 1]
      .map((offset) => levels[point + offset]).find((other) => !isNaN(other)) ?? NaN);
  const filled = near.map((level) => level || 0);
  const sampler = (nx, ny) => {
    const [columns, rows] = [evenly(xRange, nx).map((x) => locate(geometry.surface.x, x)), evenly(yRange, ny).map((y) => locate(geometry.surface.y, y))];
    return (values, column, row) => {
      const [[i, u], [j, v]] = [columns[column], rows[row]];
      return (1 - v) * blend(values, [j * stride + i, u]) + v * blend(values, [(j + 1) * stride + i, u]);
    };
  };
  const [nx, ny] = [480, Math.ceil(Math.min(480, stage.down))];
  const at = sampler(nx, ny);
  stage.paint(nx, ny, (row) => Array.from({ length: nx }, (_, column) => at(filled, column, row)), palette, range, named(name));
  if (summit > 0) {
    const inMaps = sampler(scene.maps.columns, scene.maps.rows);
    const isUnder = (point, level) => (isNaN(level) ? maps.bed[point] < -trough : level > maps.bed[point]);
    drawLand(stage, (point, i, j) => isNaN(maps.max_level[point]) || (areLevels && !isUnder(point, inMaps(near, i, j))));
  }
  return drawStructures(stage, time);
}

// Walls, lines and bodies.
function drawStructures(stage, time) {
  const pixels = ({ x, y }) => stage.pixels(x, y);
  const box = (x, y) => ({ x: [x[0], x[1], x[1], x[0]], y: [y[0], y[0], y[1], y[1]] });
  const all = box(xRange, yRange);
  stage.fillInside([all, ...(geometry.basin.outlines ?? [all])].map(pixels), colours.sand);
  const now = locate(runs[0].times, time);
  stage.pen.save();
  stage.clip();
  for (const [x, , y] of scene.lines) drawLine(stage, [x, y], now);
  stage.pen.restore();
  allHulls().forEach(({ body, x, y, outline = box(x, y), centre = { x: 0, y: 0 } }) => {
    const [surge, , , sway, yaw] = scene.motions[body].map((values) => blend(values, now));
    const arms = outline.x.map((own, i) => [own - centre.x, outline.y[i] - centre.y]);
    stage.fillInside([stage.pixels(
      arms.map(([a, b]) => centre.x + surge + Math.cos(yaw) * a - Math.sin(yaw) * b),
      arms.map(([a, b]) => centre.y + sway + Math.sin(yaw) * a + Math.cos(yaw) * b))], colours.hull);
  });
  drawFittings(stage, now, "y");
  return stage;
}

function drawHighest(canvas) {
  const { levels, size } = runs[0];
  const steps = new Array(size).fill(scene.noValue);
  levels.forEach((level, i) => (steps[i % size] = Math.max(steps[i % size], level)));
  drawMap(canvas, steps, scene.step, "Highest level");
}

function drawHeights(canvas) {
  drawMap(canvas, [...new Int16Array(decode(scene.heights))], 4 * scene.step, "Wave height");
}

function drawMap(canvas, steps, step, title) {
  const values = steps.map((count) => (count === scene.noValue ? NaN : step * count));
  const wet = values.filter((value) => !isNaN(value));
  const stage = drawPlan(canvas, values, rising, [Math.min(...wet), Math.max(...wet) + step], title, 0, false);
  drawGauges(stage);
}

// The highest hundredth of the values saturates.
function drawExtremes(canvas, values, name) {
  const stage = planStage(canvas);
  const { columns, rows } = scene.maps;
  const sorted = Float64Array.from(values.filter((value) => value > 0)).sort();
  stage.fillBelow(stage.pixels(xRange, [yRange[1], yRange[1]]), colours.water);
  stage.paint(columns, rows, (row) => values.slice(row * columns, (row + 1) * columns), warm, [0, sorted[Math.floor(0.99 * sorted.length)] ?? 1], name);
  if (summit > 0) drawLand(stage, (point) => isNaN(maps.max_level[point]));
  drawGauges(drawStructures(stage, 0));
}

const drawCurrents = (canvas) => drawExtremes(canvas, maps.max_speed, `Greatest speed [${units.speed}]`);
const drawFlood = (canvas) =>
  drawExtremes(canvas, maps.bed.map((z, point) => (z >= 0 ? maps.max_level[point] - z : NaN)), named("Greatest depth"));

function drawGauges(stage) {
  for (const { name, x, y } of geometry.gauges.slice(0, 16)) {
    const [left, top] = [stage.X(x), stage.Y(y)];
    Object.assign(stage.pen, { fillStyle: "#ffffffc0" }).fillRect(left - 12, top - 19, 24, 14);
    stage.text("●", left, top);
    stage.text(name, left, top - 12);
  }
}

function drawSpaceTime(canvas, stretch) {
  const run = runs[canvas.dataset.run];
  const stage = new Stage(canvas, xRange, stretch, [named("x"), `Time [${units.time}]`], colours.ink, 360);
  const columns = evenly(xRange, Math.max(900, run.x.length)).map((x) => locate(run.x, x));
  const times = evenly(stretch, Math.max(500, run.times.filter((time) => time >= stretch[0] && time <= stretch[1]).length));
  stage.fillBelow(stage.pixels(xRange, [0, 0].fill(Math.min(stretch[1], run.times.at(-1)))), colours.sand);
  const hulls = allHulls().filter(({ closed, y }) => !closed && y[0] <= middle && middle <= y[1]);

  // No level is known within a point of a hull that moves, and that is no land.
  for (const { body, x } of hulls) {
    const reach = Math.max(...scene.motions[body][0].map(Math.abs)) + (2 * (xRange[1] - xRange[0])) / run.x.length;
    const ends = [Math.max(xRange[0], x[0] - reach), Math.min(xRange[1], x[1] + reach)];
    stage.fillBelow(stage.pixels(ends, [0, 0].fill(Math.min(stretch[1], run.times.at(-1)))), colours.hull);
  }
  stage.paint(columns.length, times.length, (row) => {
    const levels = alongMiddle(run, times[row]);
    return columns.map((place) => blend(levels, place));
  }, signed, [-scene.limit, scene.limit], named("Level"));
  if (runs.length > 1) stage.text(run.label, 0, 8, "left");
  hulls.forEach(({ body, x }) => {
    const surges = times.map((time) => blend(scene.motions[body][0], locate(runs[0].times, time)));
    const [front, back] = x.map((face) => stage.pixels(surges.map((surge) => face + surge), times));
    stage.fillInside([[...front, ...back.reverse()]], colours.hull);
    stage.stroke([...front, ...back], { color: colours.hull, lineWidth: 1 });
  });
}
