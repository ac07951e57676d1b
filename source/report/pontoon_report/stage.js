// A canvas with axes, in the page's own pixels, so that its text has one size on every screen.
class Stage {
  // The ranges are [low, high]. Without a height both axes get one scale.
  constructor(canvas, xRange, yRange, [xName, yName], ink, height) {
    const pen = (this.pen = canvas.getContext("2d"));
    const [xLength, yLength] = [xRange[1] - xRange[0], yRange[1] - yRange[0]];
    const [left, right, bottom] = [50, 12, 40];
    this.width = canvas.clientWidth;
    this.top = 44;
    this.across = this.width - left - right;
    this.down = height ?? Math.min(480, (this.across * yLength) / xLength);
    if (!height) this.across = (this.down * xLength) / yLength;
    Object.assign(this, { left, ink });
    this.X = (x) => left + (this.across * (x - xRange[0])) / xLength;
    this.Y = (y) => this.top + (this.down * (yRange[1] - y)) / yLength;
    this.base = this.Y(yRange[0]);

    canvas.style.height = `${this.base + bottom}px`;
    canvas.width = this.width * devicePixelRatio;
    canvas.height = (this.base + bottom) * devicePixelRatio;
    pen.scale(devicePixelRatio, devicePixelRatio);
    Object.assign(pen, { font: "12px system-ui, sans-serif", textBaseline: "middle" });
    for (const y of Stage.ticks(yRange, Math.max(1.5, this.down / 40)))
      this.text(numberText(y, 6), left - 6, this.Y(y), "right");
    for (const x of Stage.ticks(xRange, Math.max(1.5, this.across / 60)))
      this.text(numberText(x, 7), Math.min(this.X(x), this.width - 18), this.base + 12);
    this.text(xName, left + this.across / 2, this.base + 30);
    this.text(yName, 0, this.top - 14, "left");
  }

  static ticks([low, high], count) {
    const rough = (high - low) / count;
    const decade = 10 ** Math.floor(Math.log10(rough));
    const step = decade * [1, 2, 5, 10].find((factor) => factor * decade >= rough);
    const values = [];
    for (let i = Math.ceil(low / step); i * step <= high; ++i) values.push(i * step);
    return values;
  }

  // Whatever is drawn after this stays within the axes.
  clip() {
    this.pen.beginPath();
    this.pen.rect(this.left, this.top, this.across, this.down);
    this.pen.clip();
  }

  text(words, x, y, textAlign = "center") {
    Object.assign(this.pen, { textAlign, fillStyle: this.ink }).fillText(words, x, y);
  }

  pixels(xs, ys) {
    return xs.map((x, i) => [this.X(x), this.Y(ys[i])]);
  }

  stroke(points, { color, linestyle, lineWidth = 1.8 }) {
    const { pen } = this;
    pen.beginPath();
    points.forEach(([x, y], i) => (i > 0 && !isNaN(points[i - 1][1]) ? pen.lineTo(x, y) : pen.moveTo(x, y)));
    pen.setLineDash({ "--": [6, 4], ":": [2, 3] }[linestyle] ?? []);
    Object.assign(pen, { strokeStyle: color, lineWidth, lineJoin: "round" }).stroke();
  }

  // Fills what an odd number of the polygons enclose.
  fillInside(polygons, fillStyle) {
    const { pen } = this;
    pen.beginPath();
    for (const points of polygons) points.forEach(([x, y], i) => (i ? pen.lineTo(x, y) : pen.moveTo(x, y)));
    Object.assign(pen, { fillStyle }).fill("evenodd");
  }

  fillBelow(points, colour) {
    if (points.length === 0) return;
    const wet = points.map(([x, y]) => [x, isNaN(y) ? this.base : y]);
    this.fillInside([[[wet[0][0], this.base], ...wet, [wet.at(-1)[0], this.base]]], colour);
  }

  // The lines' names above the axes, in up to two rows.
  key(lines) {
    let [x, y] = [0, 7];
    for (const line of lines) {
      const width = 36 + this.pen.measureText(line.label).width;
      if (x + width > this.width + 12) [x, y] = [this.left + 10, y + 18];
      this.stroke([[x, y], [x + 20, y]], line);
      this.text(line.label, x + 24, y, "left");
      x += width;
    }
  }

  // Covers the axes with colours, and explains those above them. rowAt(j) gives the values of the
  // j-th row from the bottom, where NaN leaves what is there.
  paint(columns, rows, rowAt, palette, [low, high], name) {
    const image = new ImageData(columns, rows);
    const colours = new Uint32Array(image.data.buffer);
    const shades = new Uint32Array(palette.buffer);
    const scale = (shades.length - 1) / (high - low);
    for (let j = 0; j < rows; ++j) {
      const [values, start] = [rowAt(j), (rows - 1 - j) * columns];
      for (let i = 0; i < columns; ++i)
        if (!isNaN(values[i]))
          colours[start + i] = shades[Math.round(scale * (Math.max(low, Math.min(high, values[i])) - low))];
    }
    this.drawImage(image, this.left, this.top, this.across, this.down);

    const right = this.left + Math.max(this.across, Math.min(230, this.width - this.left));
    this.drawImage(new ImageData(palette, shades.length), right - 110, 18, 110, 7);
    this.text(numberText(low, 2), right - 110, 34, "left");
    this.text(numberText(high, 2), right, 34, "right");
    this.text(name, right, 8, "right");
  }

  drawImage(image, ...box) {
    const raster = Object.assign(document.createElement("canvas"), { width: image.width, height: image.height });
    raster.getContext("2d").putImageData(image, 0, 0);
    Object.assign(this.pen, { imageSmoothingQuality: "high" }).drawImage(raster, ...box);
  }

  // 255 shades through some colours.
  static palette(...stops) {
    return Uint8ClampedArray.from({ length: 4 * 255 }, (_, i) => {
      const along = ((i >> 2) / 254) * (stops.length - 1);
      const stop = Math.min(Math.floor(along), stops.length - 2);
      const [before, after] = [stop, stop + 1].map((n) => stops[n][i % 4] ?? 255);
      return before + (along - stop) * (after - before);
    });
  }
}
