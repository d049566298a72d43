// The tab on show, and the controls whose values go into a command line and into a link.

import { find } from "./dom.js";

const tabButtons = [...find("tabs").querySelectorAll("button")];
const controls = /** @type {(HTMLSelectElement | HTMLInputElement)[]} */ ([...document.querySelectorAll("[data-setting]")]);
const gap = find("gap", HTMLInputElement);
const slider = find("gap-slider", HTMLInputElement);
const axes = [find("across", HTMLSelectElement), find("up", HTMLSelectElement)];

/** The variables that a link names for the axes, until the model's variables are known. @type {(string | undefined)[]} */
let wantedAxes = [];

/**
 * Returns the tab, and the value of each control that has one.
 * @returns {Record<string, string>}
 */
export function currentSettings() {
  const tab = tabButtons.find((button) => button.ariaSelected === "true")?.dataset.tab ?? "";
  const inUse = controls.filter((control) => control.value && !control.closest("[data-for-tab][hidden]"));
  return { tab, ...Object.fromEntries(inUse.map((control) => [control.id, control.value.trim()])) };
}

/**
 * Sets every control. One that is not named, or is given a value that it does not offer, gets its default.
 * @param {Record<string, string | undefined>} settings
 */
export function applySettings(settings) {
  for (const control of controls) {
    const value = settings[control.id];
    if (control instanceof HTMLSelectElement) {
      control.selectedIndex = Math.max(0, [...control.options].findIndex((option) => option.value === value));
    } else {
      control.value = value?.slice(0, control.maxLength) ?? control.defaultValue;
    }
  }
  wantedAxes = axes.map((axis) => settings[axis.id]);
  for (const axis of axes) axis.replaceChildren();
  const reading = find("reading", HTMLDetailsElement);
  reading.open = [...reading.querySelectorAll("select")].some((select) => select.value);
  moveSlider();
  selectTab(tabButtons.find((button) => button.dataset.tab === settings.tab) ?? tabButtons[0]);
}

/**
 * Offers the model's variables as axes, and keeps the chosen ones if the model still has them.
 * @param {string[]} variables
 */
export function offerAxes(variables) {
  const mostOptions = 5000;
  for (const [i, axis] of axes.entries()) {
    const wanted = wantedAxes[i] ?? axis.value;
    const chosen = variables.includes(wanted) ? wanted : variables.find((name) => name !== axes[1 - i].value) ?? variables[0];
    const names = [...new Set([...variables.slice(0, mostOptions), chosen])];
    const isOffered = names.length === axis.length && names.every((name, k) => name === axis.options[k].value);
    if (!isOffered) axis.replaceChildren(...names.map((name) => new Option(name, name)));
    axis.value = chosen;
  }
  wantedAxes = [];
}

/** @param {HTMLButtonElement} chosen */
function selectTab(chosen) {
  for (const button of tabButtons) {
    button.setAttribute("aria-selected", String(button === chosen));
    button.tabIndex = button === chosen ? 0 : -1;
  }
  for (const group of document.querySelectorAll("[data-for-tab]")) {
    group.toggleAttribute("hidden", group.getAttribute("data-for-tab") !== chosen.dataset.tab);
  }
  find("answer").setAttribute("aria-labelledby", chosen.id);
}

function moveSlider() {
  slider.value = gap.value.trim() === "all" ? slider.max : String(parseFloat(gap.value) || 0);
  slider.setAttribute("aria-valuetext", gap.value);
}

/**
 * Connects the tabs and the controls.
 * @param {() => void} onChange
 * @param {() => void} onSlide It is called at every step of a drag.
 */
export function watchSettings(onChange, onSlide) {
  for (const control of controls) control.addEventListener("change", onChange);
  gap.addEventListener("input", moveSlider);
  slider.addEventListener("input", () => {
    const isAmount = /^[\d.\s/]+$/.test(gap.value);
    gap.value = slider.value + (isAmount ? "" : "%");
    moveSlider();
    onSlide();
  });

  for (const [i, button] of tabButtons.entries()) {
    button.addEventListener("click", () => {
      selectTab(button);
      onChange();
    });
    button.addEventListener("keydown", (event) => {
      const place = { ArrowLeft: i - 1, ArrowRight: (i + 1) % tabButtons.length, Home: 0, End: -1 }[event.key];
      if (place === undefined) return;
      event.preventDefault();
      tabButtons.at(place)?.focus();
      tabButtons.at(place)?.click();
    });
  }
}
