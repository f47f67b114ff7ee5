/* Paints the panel on a canvas, dot for dot. */
/* exported Glass */
"use strict";

/**
 * @typedef {object} Display
 * @property {string[]} rows
 * @property {number} width
 * @property {number} height
 * @property {number} cell_width
 * @property {number} cell_height
 * @property {boolean} graphic
 * @property {boolean} oled
 * @property {boolean} backlight
 * @property {boolean} asleep
 * @property {string[]} dots
 *
 * @typedef {object} Look
 * @property {string} middle The glass, which is brightest there.
 * @property {string} edge
 * @property {string} unlit
 * @property {string} lit
 * @property {string} halo A dark dot's shadow on the reflector, or a bright dot's glow.
 */

/** @type {Record<"character" | "graphic" | "oled", Record<"on" | "off", Look>>} */
const LOOKS = {
  character: {
    on: { middle: "#b7dc40", edge: "#8cb52a", unlit: "#24400017", lit: "#17280e", halo: "#14280059" },
    off: { middle: "#78865a", edge: "#5f6c44", unlit: "#1020000f", lit: "#1d2618", halo: "#0a14004d" },
  },
  graphic: {
    on: { middle: "#1d45d6", edge: "#10289a", unlit: "#00083c24", lit: "#eef6ff", halo: "#a8c8ff55" },
    off: { middle: "#111a42", edge: "#0a102c", unlit: "#00000024", lit: "#6674a0", halo: "#0000" },
  },
  oled: {
    on: { middle: "#05070a", edge: "#020304", unlit: "#ffffff07", lit: "#c4eeff", halo: "#5cc8ff88" },
    off: { middle: "#05070a", edge: "#020304", unlit: "#ffffff07", lit: "#5c7c8c", halo: "#0000" },
  },
};

const MARGIN_DOTS = 3;
const LARGEST_DOT = 9; // CSS pixels
const SMALLEST_CRISP_DOT = 3; // device pixels; below that, gaps between dots would only make moire
const LARGEST_CANVAS = 4096;

class Glass {
  /**
   * @param {HTMLCanvasElement} canvas
   * @param {() => {width: number, height: number}} room How large it may be, in CSS pixels.
   */
  constructor(canvas, room) {
    this.canvas = canvas;
    this.room = room;
    this.backdrop = document.createElement("canvas");
    this.backdropIsFor = "";
    /** @type {Display | null} */
    this.display = null;
    this.pitch = 1;
    this.dotSize = 1;
    this.requested = false;
  }

  /** @param {Display | null} display What to show from the next animation frame on. */
  show(display = this.display) {
    this.display = display;
    if (this.requested || !display) return;
    this.requested = true;
    requestAnimationFrame(() => {
      this.requested = false;
      if (this.display) this.paint(this.display);
    });
  }

  /**
   * Where a dot lies along one axis, counted in dots. Cells of a character module stand apart.
   * @param {Display} display
   * @param {number} dot
   * @param {number} cellSize
   */
  static place(display, dot, cellSize) {
    return MARGIN_DOTS + dot + (display.graphic ? 0 : Math.floor(dot / cellSize));
  }

  /**
   * Gives each dot a whole number of device pixels where there are enough.
   * @param {Display} display
   */
  fit(display) {
    /** @type {(cells: number, size: number) => number} */
    const extent = (cells, size) => Glass.place(display, cells * size - 1, size) + 1 + MARGIN_DOTS;
    const across = extent(display.width, display.cell_width);
    const down = extent(display.height, display.cell_height);
    const room = this.room();
    const wanted = Math.min(room.width / across, room.height / down, LARGEST_DOT);
    const whole = Math.floor(wanted * devicePixelRatio);
    const crisp = whole >= SMALLEST_CRISP_DOT;
    const limit = Math.max(Math.floor(LARGEST_CANVAS / Math.max(across, down)), 1);
    this.pitch = Math.min(crisp ? whole : SMALLEST_CRISP_DOT, limit);
    this.dotSize = this.pitch - (crisp ? Math.min(this.pitch / 6, Math.ceil(this.pitch / 10)) : 0);
    const shown = crisp ? whole / devicePixelRatio : wanted;
    this.canvas.style.width = `${across * shown}px`;
    this.canvas.style.height = `${down * shown}px`;
    return { width: across * this.pitch, height: down * this.pitch };
  }

  /**
   * @param {Display} display
   * @param {(x: number, y: number) => boolean} wanted
   */
  trace(display, wanted) {
    const path = new Path2D();
    for (let y = 0; y < display.height * display.cell_height; y++) {
      const top = Glass.place(display, y, display.cell_height) * this.pitch;
      for (let x = 0; x < display.width * display.cell_width; x++) {
        if (!wanted(x, y)) continue;
        const left = Glass.place(display, x, display.cell_width) * this.pitch;
        path.rect(left, top, this.dotSize, this.dotSize);
      }
    }
    return path;
  }

  /**
   * The blank glass: uneven light, every dot faintly there, a reflection and the bezel's shadow.
   * @param {Display} display
   * @param {Look} look
   */
  paintBackdrop(display, look) {
    const { width, height } = this.canvas;
    Object.assign(this.backdrop, { width, height });
    const pen = /** @type {CanvasRenderingContext2D} */ (this.backdrop.getContext("2d"));
    pen.save();
    pen.scale(width, height);
    const light = pen.createRadialGradient(0.5, 0.5, 0.12, 0.5, 0.5, 0.85);
    light.addColorStop(0, look.middle);
    light.addColorStop(1, look.edge);
    pen.fillStyle = light;
    pen.fillRect(0, 0, 1, 1);
    const reflection = pen.createLinearGradient(0, 0, 0.55, 0.75);
    reflection.addColorStop(0, "#ffffff1c");
    reflection.addColorStop(1, "#ffffff00");
    pen.fillStyle = reflection;
    pen.fillRect(0, 0, 1, 1);
    pen.restore();

    pen.fillStyle = look.unlit;
    pen.fill(this.trace(display, () => true));

    const depth = 2 * this.pitch;
    Object.assign(pen, { shadowColor: "#000c", shadowBlur: depth, shadowOffsetY: depth / 5 });
    pen.lineWidth = 2 * depth;
    pen.strokeRect(-depth, -depth, width + 2 * depth, height + 2 * depth);
  }

  /** @param {Display} display */
  paint(display) {
    const size = this.fit(display);
    const kind = display.oled ? "oled" : display.graphic ? "graphic" : "character";
    const look = LOOKS[kind][display.backlight ? "on" : "off"];
    const isFor = JSON.stringify([size, look, this.dotSize, display.width, display.height]);
    if (isFor !== this.backdropIsFor) {
      this.backdropIsFor = isFor;
      Object.assign(this.canvas, size);
      this.paintBackdrop(display, look);
    }
    const pen = /** @type {CanvasRenderingContext2D} */ (this.canvas.getContext("2d"));
    pen.drawImage(this.backdrop, 0, 0);
    pen.save();
    pen.fillStyle = look.lit;
    pen.shadowColor = look.halo;
    pen.shadowBlur = this.pitch * (display.graphic ? 0.8 : 0.5);
    pen.shadowOffsetX = pen.shadowOffsetY = display.graphic ? 0 : this.pitch * 0.3;
    pen.fill(this.trace(display, (x, y) => (parseInt(display.dots[y][x >> 2], 16) & (8 >> (x & 3))) !== 0));
    pen.restore();
  }
}
