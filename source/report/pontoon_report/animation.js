// Puts the views of basin.js on their canvases, and plays the animation.
const element = (id) => document.getElementById(id);
const view = (name) => [...document.querySelectorAll(`[data-view="${name}"]`)];
const [scrub, zoom, choice] = ["scrub", "zoom", "stretch"].map(element);
let stretch = scene.stretches.at(-1);
let progress = 0;
let request = null;

function show(fraction) {
  scrub.value = progress = fraction;
  const time = Math.min(stretch[1], stretch[0] + fraction * (stretch[1] - stretch[0]));
  const decimals = Math.max(0, Math.min(20, 4 - Math.ceil(Math.log10(stretch[1] - stretch[0]))));
  element("clock").value = `t = ${time.toFixed(decimals)} ${units.time}`;
  const [canvas] = view("animation");
  if (isPlan) drawPlan(canvas, levelsAt(runs[0], time), signed, [-scene.limit, scene.limit], "Level", time);
  else drawSection(canvas, time, runs, zoom.checked, Math.min(270, 0.6 * canvas.clientWidth));
}

function pause() {
  cancelAnimationFrame(request);
  request = null;
  element("play").textContent = "Play";
}

function play() {
  // About a wave a second, and twelve rows to a wave.
  const waves = (stretch[1] - stretch[0]) / (12 * (geometry.surface.interval ?? Infinity));
  const milliseconds = 1000 * Math.max(10, Math.min(60, waves));
  const start = performance.now() - milliseconds * progress;
  const advance = () => {
    show(((performance.now() - start) / milliseconds) % 1);
    request = requestAnimationFrame(advance);
  };
  element("play").textContent = "Pause";
  advance();
}

// The still picture, which is also the one that prints, is that of the highest level.
function highestMoment() {
  const { levels, size, times } = runs[0];
  const isInside = (i) => times[Math.floor(i / size)] >= stretch[0] && times[Math.floor(i / size)] <= stretch[1];
  const highest = levels.reduce((best, level, i) => ((best < 0 || level > levels[best]) && isInside(i) ? i : best), -1);
  return (times[Math.floor(highest / size)] - stretch[0]) / (stretch[1] - stretch[0]);
}

function drawAll() {
  view("sketch").forEach(drawSketch);
  view("flood").forEach(drawFlood);
  view("currents").forEach(drawCurrents);
  view("heights").forEach(drawHeights);
  view("highest").forEach(drawHighest);
  for (const canvas of view("space-time")) drawSpaceTime(canvas, stretch);
  if (scrub) show(progress);
}

if (scrub) {
  element("play").onclick = () => (request === null ? play() : pause());
  scrub.oninput = () => (pause(), show(+scrub.value));
  zoom.onchange = () => show(progress);
  zoom.checked = scene.peak < 0.08 * geometry.depth_scale;
  element("zoom-label").hidden = isPlan;
  progress = highestMoment();
}
if (choice) {
  choice.selectedIndex = scene.stretches.length - 1;
  choice.onchange = () => {
    pause();
    stretch = scene.stretches[choice.selectedIndex];
    progress = highestMoment();
    drawAll();
  };
}

// A phone's window changes its height while it scrolls.
let drawnWidth = innerWidth;
addEventListener("resize", () => drawnWidth !== innerWidth && ((drawnWidth = innerWidth), drawAll()));
addEventListener("layout", drawAll);
drawAll();
