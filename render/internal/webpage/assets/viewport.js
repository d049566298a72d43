// Pan and zoom, by mouse, touch and key. Only the SVG's viewBox changes.

class Viewport {
  /**
   * @param {HTMLElement} stage
   * @param {SVGSVGElement} svg
   */
  constructor(stage, svg) {
    this.stage = stage;
    this.svg = svg;
    this.paper = DOMRect.fromRect(svg.viewBox.baseVal);
    this.whole = this.paper; // and whatever has been drawn beyond it
    this.centre = new DOMPoint();
    this.scale = 1; // pixels per unit of the drawing
    this.fitted = true;
    this.dragged = false; // the click that ends a drag selects nothing
    /** @type {Map<number, DOMPoint>} */
    this.pointers = new Map();

    stage.addEventListener("pointerdown", (e) => {
      if (e.button !== 0) return;
      this.pointers.set(e.pointerId, new DOMPoint(e.clientX, e.clientY));
      this.dragged = this.pointers.size > 1;
    });
    addEventListener("pointermove", (e) => this.drag(e));
    addEventListener("pointerup", (e) => this.release(e));
    addEventListener("pointercancel", (e) => this.release(e));
    stage.addEventListener("wheel", (e) => this.wheel(e), { passive: false });
    new ResizeObserver(() => (this.fitted ? this.fit() : this.apply())).observe(stage);
    this.fit();
  }

  /**
   * Puts another drawing in the place of this one.
   * @param {SVGSVGElement} svg
   */
  replace(svg) {
    const { x, y, width, height } = this.paper;
    this.svg.setAttribute("viewBox", `${x} ${y} ${width} ${height}`);
    this.svg.replaceWith(svg);
    this.svg = svg;
    this.paper = DOMRect.fromRect(svg.viewBox.baseVal);
    this.whole = this.paper;
    this.fit();
  }

  /** The scale at which all is in view, and small figures are not blown up. */
  fittingScale() {
    const largest = 3;
    const { clientWidth, clientHeight } = this.stage;
    return Math.min(largest, (0.94 * clientWidth) / this.whole.width, (0.94 * clientHeight) / this.whole.height) || 1;
  }

  /**
   * Makes room for parts that have been added to the drawing.
   * @param {DOMRect[]} added
   */
  include(added) {
    const all = [this.paper, ...added];
    const [left, top] = [Math.min(...all.map((b) => b.left)), Math.min(...all.map((b) => b.top))];
    const [right, bottom] = [Math.max(...all.map((b) => b.right)), Math.max(...all.map((b) => b.bottom))];
    this.whole = new DOMRect(left, top, right - left, bottom - top);
    if (this.fitted) this.fit();
  }

  fit() {
    this.centre = centreOf(this.whole);
    this.scale = this.fittingScale();
    this.fitted = true;
    this.apply();
  }

  /**
   * Moves the drawing by so many pixels, but never out of sight.
   * @param {number} dx
   * @param {number} dy
   */
  pan(dx, dy) {
    this.centre.x = clamp(this.centre.x - dx / this.scale, this.whole.left, this.whole.right);
    this.centre.y = clamp(this.centre.y - dy / this.scale, this.whole.top, this.whole.bottom);
    this.fitted = false;
    this.apply();
  }

  /**
   * @param {number} factor
   * @param {DOMPoint} [fixed] The point of the window that stays still.
   */
  zoom(factor, fixed) {
    const largest = 16;
    const middle = centreOf(this.stage.getBoundingClientRect());
    const { x, y } = fixed ?? middle;
    const scale = clamp(this.scale * factor, this.fittingScale() / 2, largest);
    const shift = 1 - scale / this.scale;
    this.scale = scale;
    this.pan((x - middle.x) * shift, (y - middle.y) * shift);
  }

  /**
   * Brings an element into view if it is out of it.
   * @param {Element} element
   */
  reveal(element) {
    const view = this.stage.getBoundingClientRect();
    const box = element.getBoundingClientRect();
    if (box.right < view.left || box.left > view.right || box.bottom < view.top || box.top > view.bottom) {
      this.pan(centreOf(view).x - centreOf(box).x, centreOf(view).y - centreOf(box).y);
    }
  }

  /** @param {PointerEvent} e */
  drag(e) {
    const slop = 4; // pixels that a click may wander
    const last = this.pointers.get(e.pointerId);
    const now = new DOMPoint(e.clientX, e.clientY);
    if (!last || (!this.dragged && distance(last, now) < slop)) return;
    this.dragged = true;
    this.stage.classList.add("dragging");
    const other = [...this.pointers.values()].find((p) => p !== last);
    if (other) {
      this.zoom(distance(now, other) / Math.max(1, distance(last, other)), other);
    } else {
      this.pan(now.x - last.x, now.y - last.y);
    }
    this.pointers.set(e.pointerId, now);
  }

  /** @param {PointerEvent} e */
  release(e) {
    this.pointers.delete(e.pointerId);
    this.stage.classList.remove("dragging");
  }

  /** @param {WheelEvent} e */
  wheel(e) {
    e.preventDefault();
    const pixels = e.deltaY * (e.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    const rate = e.ctrlKey ? 0.01 : 0.002; // a pinch on a touchpad comes as Ctrl and small steps
    this.zoom(Math.exp(-clamp(pixels * rate, -0.5, 0.5)), new DOMPoint(e.clientX, e.clientY));
  }

  apply() {
    const width = this.stage.clientWidth / this.scale;
    const height = this.stage.clientHeight / this.scale;
    this.svg.setAttribute("viewBox", `${this.centre.x - width / 2} ${this.centre.y - height / 2} ${width} ${height}`);
    this.stage.style.setProperty("--halo", `${clamp(4.5 * this.scale, 6, 14)}px`);
  }
}

/** @param {DOMRect} box */
function centreOf(box) {
  return new DOMPoint(box.x + box.width / 2, box.y + box.height / 2);
}

/**
 * @param {DOMPoint} a
 * @param {DOMPoint} b
 */
function distance(a, b) {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

/**
 * @param {number} x
 * @param {number} low
 * @param {number} high
 */
function clamp(x, low, high) {
  return Math.max(low, Math.min(high, x));
}
