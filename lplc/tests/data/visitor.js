// @ts-check
"use strict";

// Uses the page of the furniture deck as a student would, and leaves what it saw in the title.
{
  /** @param {string} selector */
  const find = (selector) => /** @type {HTMLElement} */ (document.querySelector(selector));
  /** @param {string} key */
  const press = (key) => document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  const heading = () => find(".step.now h4").innerText;
  /** @param {number} row @param {number} column */
  const pick = (row, column) => {
    find(`.step.now tbody tr:nth-child(${row}) td:nth-child(${column + 3})`).click();
    return find(".step.now .reply").innerText;
  };
  const dots = () => [...find(".stepper").querySelectorAll(".stop")].filter((dot) => !dot.matches(".ahead")).length;
  const explained = () => find(".step.now .why").checkVisibility();

  const seen = [heading(), dots()];
  find("[data-go=next]").click();
  press("ArrowRight");
  seen.push(heading(), dots());
  press("ArrowLeft");
  seen.push(heading());
  find("[data-go=last]").click();
  seen.push(find(".step.now tfoot").innerText.replace(/\s+/g, " ").trim());
  find("#decimals").click();
  seen.push(find(".step.now tfoot").innerText.replace(/\s+/g, " ").trim());

  find("[data-go=first]").click();
  find(".quiz").click();
  press("ArrowRight");
  seen.push(heading(), `explained ${explained()}`, pick(1, 2), pick(2, 1), pick(3, 2), `explained ${explained()}`);
  press("ArrowRight");
  seen.push(heading());

  const face = find(".solid .face");
  const before = face.getAttribute("points");
  find(".solid").dispatchEvent(new PointerEvent("pointermove", { buttons: 1, movementX: 40 }));
  seen.push(`turned ${face.getAttribute("points") !== before}`);
  seen.push(`fits ${document.documentElement.scrollWidth <= innerWidth}`);
  document.title = seen.join(" | ");
}
