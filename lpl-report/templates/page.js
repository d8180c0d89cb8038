// @ts-check
"use strict";

document.documentElement.classList.add("scripted");

/**
 * @param {ParentNode} root
 * @param {string} selector
 * @returns {HTMLElement[]}
 */
function all(root, selector) {
  return /** @type {HTMLElement[]} */ ([...root.querySelectorAll(selector)]);
}

/**
 * @param {ParentNode} root
 * @param {string} selector
 * @returns {HTMLInputElement}
 */
function input(root, selector) {
  return /** @type {HTMLInputElement} */ (root.querySelector(selector));
}

/**
 * Shows one tableau at a time, with the pictures in step, and runs the quiz.
 * @param {HTMLElement} root
 * @returns {(where: string) => void} Goes to the "first", "back", "next" or "last" tableau.
 */
function stepper(root) {
  const steps = all(root, ".step");
  const quiz = input(root, ".quiz");
  /** @type {Set<HTMLElement>} */
  const answered = new Set();
  let now = 0;

  /** @param {string} where */
  function target(where) {
    const wanted = { first: 0, back: now - 1, next: now + 1 }[where] ?? steps.length - 1;
    const waits = steps[now].classList.contains("asking");
    return Math.max(0, Math.min(wanted, waits ? now : steps.length - 1));
  }

  /** @param {string} reply */
  function show(reply) {
    const step = steps[now];
    const asking = quiz.checked && !answered.has(step) && step.querySelector("mark") !== null;
    for (const other of steps) {
      other.classList.toggle("now", other === step);
      other.classList.toggle("asking", other === step && asking);
    }
    for (const cell of all(step, "[data-q]")) {
      cell.tabIndex = asking ? 0 : -1;
    }
    const [pivot] = all(step, "td:has(mark)");
    const [scroller] = all(step, ".scroll");
    if (pivot && !asking) {
      scroller.scrollLeft = pivot.offsetLeft + pivot.offsetWidth - scroller.clientWidth * 0.8;
    }
    all(step, ".reply")[0].textContent = reply || (asking ? "Pick the cell to pivot on." : "");
    all(root, "output")[0].textContent = `${now + 1} of ${steps.length}`;
    for (const button of all(root, "[data-go]")) {
      button.setAttribute("aria-disabled", String(target(button.dataset.go ?? "") === now));
    }
    for (const shape of all(root, "[data-at]")) {
      shape.classList.toggle("off", Number(shape.dataset.at) !== now);
    }
    for (const shape of all(root, "[data-from]")) {
      shape.classList.toggle("ahead", Number(shape.dataset.from) > now);
    }
  }

  /** @param {string} where */
  function go(where) {
    now = target(where);
    show("");
  }

  /** @param {Event} event */
  function choose(event) {
    const chosen = /** @type {Element} */ (event.target).closest("[data-go], .asking [data-q]");
    if (!(chosen instanceof HTMLElement)) {
      return;
    }
    if (chosen.dataset.go) {
      go(chosen.dataset.go);
      return;
    }
    const step = steps[now];
    const replies = /** @type {HTMLTemplateElement} */ (step.querySelector("template")).content;
    for (const cell of all(step, "[data-q]")) {
      cell.classList.toggle("picked", cell === chosen);
    }
    if (chosen.querySelector("mark")) {
      answered.add(step);
    }
    show(replies.children[Number(chosen.dataset.q)].textContent ?? "");
  }

  root.addEventListener("click", choose);
  root.addEventListener("keydown", (event) => {
    if ((event.key === "Enter" || event.key === " ") && event.target instanceof HTMLTableCellElement) {
      event.preventDefault();
      choose(event);
    }
  });
  quiz.addEventListener("change", () => {
    answered.clear();
    show("");
  });
  show("");
  return go;
}

/**
 * Lets a polytope be turned. The projection is the one that drew it.
 * @param {HTMLElement} picture
 */
function turntable(picture) {
  const slider = input(picture.parentElement ?? picture, "[type=range]");
  let yaw = -2.1;
  let pitch = 0.4;
  let slid = 0;

  /**
   * @param {string} point
   * @returns {number[]} Across, up, and towards the eye.
   */
  function turn(point) {
    const [x, y, z] = point.split(",").map(Number);
    const depth = x * Math.sin(yaw) + y * Math.cos(yaw);
    return [
      x * Math.cos(yaw) - y * Math.sin(yaw),
      z * Math.cos(pitch) + depth * Math.sin(pitch),
      z * Math.sin(pitch) - depth * Math.cos(pitch),
    ];
  }

  function draw() {
    for (const shape of all(picture, "[data-solid]")) {
      const turned = (shape.dataset.solid ?? "").split(" ").map(turn);
      const pixels = turned.map(([x, y]) => `${240 + 225 * x},${220 - 225 * y}`).join(" ");
      if (shape.hasAttribute("points")) {
        shape.setAttribute("points", pixels);
      } else {
        shape.setAttribute("transform", `translate(${pixels})`);
      }
      if (shape.dataset.normal) {
        shape.classList.toggle("behind", turn(shape.dataset.normal)[2] < 0);
      }
    }
  }

  picture.addEventListener("pointermove", (event) => {
    if (event.buttons) {
      yaw += event.movementX / 100;
      pitch = Math.max(-1.5, Math.min(1.5, pitch + event.movementY / 100));
      draw();
    }
  });
  slider.addEventListener("input", () => {
    yaw += ((slider.valueAsNumber - slid) * Math.PI) / 180;
    slid = slider.valueAsNumber;
    draw();
  });
}

const steppers = all(document, ".stepper").map((root) => ({ root, go: stepper(root) }));
all(document, "svg.solid").forEach(turntable);

// The arrow keys drive the stepper that has the focus, or else the one nearest mid-window.
document.addEventListener("keydown", (event) => {
  const where = { ArrowLeft: "back", ArrowRight: "next" }[event.key];
  const onSlider = event.target instanceof HTMLInputElement && event.target.type === "range";
  if (!where || onSlider || event.altKey || event.ctrlKey || event.metaKey) {
    return;
  }
  /** @param {HTMLElement} root */
  const distance = (root) => {
    const { top, bottom } = root.getBoundingClientRect();
    const inUse = root.contains(document.activeElement) && bottom > 0 && top < innerHeight;
    return inUse ? -1 : Math.max(0, top - innerHeight / 2, innerHeight / 2 - bottom);
  };
  const [nearest] = [...steppers].sort((a, b) => distance(a.root) - distance(b.root));
  if (nearest) {
    event.preventDefault();
    nearest.go(where);
  }
});

input(document, "#decimals").addEventListener("change", () => {
  document.documentElement.classList.toggle("decimals", input(document, "#decimals").checked);
});
