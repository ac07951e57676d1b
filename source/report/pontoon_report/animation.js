// Plays the scene that animation.py packs: a section in two dimensions, a plan view in three.
(() => {
  "use strict";
  const element = (id) => document.getElementById(id);
  const scene = JSON.parse(element("scene").textContent);
  const { geometry, colours, runs } = scene;
  const { length, width } = geometry.basin;
  const [xStart, yStart] = [geometry.surface.x[0], geometry.surface.y[0]];
  const xEnd = xStart + length;
  const [canvas, scrub, zoom] = ["stage", "scrub", "zoom"].map(element);
  const pen = canvas.getContext("2d");
  const isPlan = geometry.dimension === 3;
  const margin = { left: 76, right: 18, top: 26, bottom: 42 };
  const endTime = runs[0].times.at(-1);
  const secondsToPlay = Math.max(10, Math.min(60, endTime / (geometry.wave.period || Infinity)));

  for (const run of runs) {
    run.levels = new Int16Array(Uint8Array.from(atob(run.levels), (c) => c.charCodeAt(0)).buffer);
    run.size = run.levels.length / run.times.length;
  }

  const deepest = (depth, level) => (level === scene.noValue ? depth : Math.max(depth, -level));
  const trough = scene.step * Math.max(...runs.map((run) => run.levels.reduce(deepest, 0)));

  // The interval of the ascending values that holds one, and how far along it lies.
  function locate(values, value) {
    let i = 0;
    while (i < values.length - 2 && values[i + 1] <= value) ++i;
    return [i, Math.min(1, (value - values[i]) / (values[i + 1] - values[i]))];
  }

  function levelsAt(run, time) {
    const [frame, weight] = locate(run.times, time);
    return Array.from({ length: run.size }, (_, point) => {
      const before = run.levels[frame * run.size + point];
      const after = run.levels[(frame + 1) * run.size + point];
      if (before === scene.noValue || after === scene.noValue) return NaN;
      return scene.step * (before + weight * (after - before));
    });
  }

  function ticks(low, high, count) {
    const rough = (high - low) / count;
    const decade = 10 ** Math.floor(Math.log10(rough));
    const step = decade * [1, 2, 5, 10].find((factor) => factor * decade >= rough);
    const values = [];
    for (let i = Math.ceil(low / step); i * step <= high; ++i) values.push(i * step);
    return values;
  }

  // Sizes the canvas, draws the axes, clips to them, and returns the maps to pixels.
  function frame(low, high, name) {
    let across = canvas.clientWidth - margin.left - margin.right;
    const down = isPlan ? Math.min(480, (across * width) / length) : 270;
    if (isPlan) across = (down * length) / width;
    const height = down + margin.top + margin.bottom;
    canvas.style.height = `${height}px`;
    canvas.width = canvas.clientWidth * devicePixelRatio;
    canvas.height = height * devicePixelRatio;
    pen.scale(devicePixelRatio, devicePixelRatio);
    const X = (x) => margin.left + (across * (x - xStart)) / length;
    const Y = (y) => margin.top + (down * (high - y)) / (high - low);
    const text = (value) => String(+value.toPrecision(6)).replace("-", "−");

    Object.assign(pen, { font: "12px system-ui, sans-serif", fillStyle: colours.ink });
    Object.assign(pen, { textAlign: "right", textBaseline: "middle" });
    for (const y of ticks(low, high, down / 45)) pen.fillText(text(y), margin.left - 8, Y(y));
    pen.textAlign = "center";
    for (const x of ticks(xStart, xEnd, across / 90)) pen.fillText(text(x), X(x), Y(low) + 13);
    pen.fillText(`x [${scene.units.length}]`, X(xStart + length / 2), Y(low) + 32);
    pen.fillText(`${name} [${scene.units.length}]`, margin.left - 24, 9);
    drawKey(margin.left + 20);
    pen.beginPath();
    pen.rect(margin.left, Y(high), across, down);
    pen.clip();
    return [X, Y];
  }

  function drawKey(left) {
    pen.textAlign = "left";
    if (isPlan) {
      const limit = `${+scene.limit.toPrecision(2)} ${scene.units.length}`;
      pen.fillText(`Level, from −${limit} (blue) to ${limit} (red)`, left, 9);
    }
    for (const run of runs.length > 1 ? runs : []) {
      stroke([[left, 9], [left + 24, 9]], run);
      pen.fillText(run.label, left + 30, 9);
      left += 50 + pen.measureText(run.label).width;
    }
  }

  function stroke(points, style) {
    pen.beginPath();
    points.forEach(([x, y], i) =>
      i > 0 && !isNaN(points[i - 1][1]) ? pen.lineTo(x, y) : pen.moveTo(x, y));
    pen.setLineDash(style.linestyle === "--" ? [6, 4] : []);
    Object.assign(pen, { strokeStyle: style.color, lineWidth: 1.8, lineJoin: "round" });
    pen.stroke();
  }

  // Fills between a curve and the pixel row `base`.
  function fill(points, base, colour) {
    pen.beginPath();
    pen.moveTo(points[0][0], base);
    for (const [x, y] of points) pen.lineTo(x, isNaN(y) ? base : y);
    pen.lineTo(points.at(-1)[0], base);
    pen.fillStyle = colour;
    pen.fill();
  }

  // Fills what an odd number of the polygons enclose.
  function fillInside(polygons, colour) {
    pen.beginPath();
    for (const points of polygons) points.forEach(([x, y], i) => (i ? pen.lineTo(x, y) : pen.moveTo(x, y)));
    pen.fillStyle = colour;
    pen.fill("evenodd");
  }

  function drawSection(time) {
    const low = zoom.checked ? -1.2 * trough - 0.1 * scene.peak : -1.12 * geometry.depth_scale;
    const high = 1.25 * (zoom.checked ? scene.peak : scene.deck);
    const [X, Y] = frame(low, high, "z");
    const curve = (xs, zs, lift = 0) => xs.map((x, i) => [X(x), Y(zs[i] + lift)]);
    const surfaces = runs.map((run) =>
      time <= run.times.at(-1) ? curve(run.x, levelsAt(run, time)) : []);
    const [step, weight] = locate(runs[0].times, time);

    fill(surfaces[0], Y(low), colours.water);
    geometry.bodies.forEach(({ x, keel, section }, body) => {
      const [before, after] = scene.heaves[body].slice(step, step + 2);
      const heave = before + weight * (after - before);
      const hull = section ?? keel;

      // Beside a sloped side there is water up to the nearest level.
      const wet = surfaces[0].filter(([, y]) => !isNaN(y));
      const front = wet.findLast(([pixel]) => pixel <= X(x[0]) + 0.01);
      const back = wet.find(([pixel]) => pixel >= X(x[1]) - 0.01);
      if (front && back) {
        const middle = X(hull.x[hull.z.indexOf(Math.min(...hull.z))]);
        const tops = [[front[0] - 1, front[1]], [middle, front[1]], [middle, back[1]], [back[0] + 1, back[1]]];
        fill(tops, Y(low), colours.water);
      }
      const deck = zoom.checked ? 0.9 * high : scene.deck;
      const xs = [hull.x[0], ...hull.x, hull.x.at(-1)];
      const zs = [Math.max(deck, hull.z[0]), ...hull.z, Math.max(deck, hull.z.at(-1))];
      fillInside([curve(xs, zs, heave)], colours.hull);
    });
    for (let i = runs.length - 1; i >= 0; --i) stroke(surfaces[i], runs[i]);
    fill(curve(geometry.bed.x, geometry.bed.z.map((z) => Math.max(z, low))), Y(low), colours.sand);
  }

  // The raster of the plan view, with each pixel's place in the uneven grid of levels.
  const raster = document.createElement("canvas");
  raster.width = 480;
  raster.height = Math.max(8, Math.min(480, Math.round((480 * width) / length)));
  const places = (values, extent, count) =>
    Array.from({ length: count }, (_, i) => locate(values, values[0] + (extent * (i + 0.5)) / count));
  const columns = isPlan ? places(geometry.surface.x, length, raster.width) : [];
  const rows = isPlan ? places(geometry.surface.y, width, raster.height).reverse() : [];

  function drawPlan(time) {
    const [X, Y] = frame(yStart, yStart + width, "y");
    const levels = levelsAt(runs[0], time).map((level) => level || 0);
    const stride = geometry.surface.x.length;
    const image = new ImageData(raster.width, raster.height);
    const along = (point, weight) => levels[point] + weight * (levels[point + 1] - levels[point]);
    rows.forEach(([j, v], row) => columns.forEach(([i, u], column) => {
      const level = (1 - v) * along(j * stride + i, u) + v * along((j + 1) * stride + i, u);
      const shade = Math.round(127 + 127 * Math.max(-1, Math.min(1, level / scene.limit)));
      image.data.set(scene.palette[shade], 4 * (row * raster.width + column));
    }));
    raster.getContext("2d").putImageData(image, 0, 0);
    const top = Y(yStart + width);
    pen.drawImage(raster, X(xStart), top, X(xEnd) - X(xStart), Y(yStart) - top);

    const pixels = ({ x, y }) => x.map((_, i) => [X(x[i]), Y(y[i])]);
    const box = (x, y) => ({ x: [x[0], x[1], x[1], x[0]], y: [y[0], y[0], y[1], y[1]] });
    const all = box([xStart, xEnd], [yStart, yStart + width]);
    fillInside([all, ...(geometry.basin.outlines ?? [all])].map(pixels), colours.sand);
    for (const { x, y, outline } of geometry.bodies)
      fillInside([pixels(outline ?? box(x, y))], colours.hull);
  }

  let progress = 0;
  let request = null;

  function show(fraction) {
    scrub.value = progress = fraction;
    const time = fraction * endTime;
    const decimals = Math.max(0, Math.min(20, 4 - Math.ceil(Math.log10(endTime))));
    element("clock").value = `t = ${time.toFixed(decimals)} ${scene.units.time}`;
    (isPlan ? drawPlan : drawSection)(time);
  }

  function pause() {
    cancelAnimationFrame(request);
    request = null;
    element("play").textContent = "Play";
  }

  function play() {
    const start = performance.now() - 1000 * secondsToPlay * progress;
    const advance = () => {
      show(((performance.now() - start) / (1000 * secondsToPlay)) % 1);
      request = requestAnimationFrame(advance);
    };
    element("play").textContent = "Pause";
    advance();
  }

  element("play").onclick = () => (request === null ? play() : pause());
  scrub.oninput = () => (pause(), show(+scrub.value));
  zoom.onchange = window.onresize = () => show(progress);
  zoom.checked = scene.peak < 0.08 * geometry.depth_scale;
  element("zoom-label").hidden = isPlan;

  // The still picture, which is also the one that prints, is that of the highest level.
  const { levels, size, times } = runs[0];
  const highest = levels.reduce((best, level, i) => (level > levels[best] ? i : best), 0);
  show(times[Math.floor(highest / size)] / endTime);
})();
