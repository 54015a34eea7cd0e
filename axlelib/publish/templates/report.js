// What a reader can work with. Every number and sentence comes from the data: none is made here.
"use strict";
const { words, sliders, exercises } = JSON.parse(document.getElementById("data").textContent);

function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

function say(element, sentence) {
  const pieces = sentence.split("**").map((text, n) => (n % 2 ? make("b", {}, text) : text));
  element.replaceChildren(...pieces);
}

function addSlider(image, slider) {
  const { lightest: min, frames } = slider;
  const control = make("input", { type: "range", min, max: min + frames.length - 1, value: slider.start });
  const mass = make("b");
  const table = make("table", {}, ...slider.table.map((row) => {
    const isHeading = row[1] !== null;
    return make("tr", {}, ...row.map((text, n) => make(isHeading || !n ? "th" : "td", {}, text ?? "")));
  }));
  const cells = table.querySelectorAll("td:nth-child(2)");
  const sentence = make("p");
  sentence.setAttribute("aria-live", "polite");
  const rings = make("span", { className: "live" });
  const chart = make("span", { className: "chart" });
  image.replaceWith(chart);
  chart.append(image, rings);
  const label = make("label", {}, slider.label + ": ", mass, control);
  const note = make("p", { className: "note" }, slider.note);
  chart.closest("figure, p").after(make("div", { className: "live panel" }, label, table, sentence, note));

  const [left, top, width, height] = slider.box;
  control.oninput = () => {
    const frame = frames[control.value - min];
    cells.forEach((cell, n) => (cell.textContent = frame.cells[n]));
    mass.textContent = frame.cells[0];
    control.setAttribute("aria-valuetext", frame.cells[0]);
    say(sentence, frame.says);
    rings.replaceChildren(...frame.marks.map(([x, y]) => make("span", {
      className: "ring", style: `left: ${(100 * (x - left)) / width}%; top: ${(100 * (-y - top)) / height}%`,
    })));
  };
  control.oninput();
}

// Every number that the typing could mean, as inputs/answers.py reads it.
function readings(typed, question) {
  const text = typed
    .replace(/10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)/, "10^$1").normalize("NFKC").replace(/[−–]/g, "-").replace(/’/g, "'")
    .replace(/\p{Cf}/gu, "").toLowerCase().trim().replace(/\s+/g, " ");
  const found = text.length < 80 && text.match(new RegExp(`^(?:${question.pattern})$`));
  const size = found && question.units[(found[4] ?? "").replace(/[-\s.·⋅∙•*^()]/g, "")];
  if (typeof size !== "number") return [];
  const digits = found[1].replace(/^([-+]) /, "$1").trim();
  const grouped = digits.match(/^([-+]?[1-9]\d{0,2}([.,' ])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/);
  const ways = [digits.replace(",", "."), grouped && `${grouped[1].split(grouped[2]).join("")}.${grouped[3] ?? 0}`];
  const numbers = ways.filter(Boolean).map((way) => +(`${way}e${found[2] ?? found[3] ?? 0}` * size).toPrecision(12));
  return numbers.filter(Number.isFinite).map((n) => (question.unsigned ? Math.abs(n) : n));
}

function reply(typed, question) {
  const numbers = readings(typed, question);
  const holds = (number) => ([low, high]) => low <= number && number <= high;
  if (["", "-"].includes(typed.trim())) return question.blank;
  if (numbers.some((number) => question.accepted.some(holds(number)))) return question.right;
  for (const number of numbers) {
    const slips = new Set(question.slips.filter(holds(number)).map((slip) => slip[2]));
    if (slips.size === 1) return [...slips][0];
  }
  return numbers.length && !/\d \d/.test(typed) ? question.wrong : question.check;
}

function addAnswerBox(item, question) {
  const box = make("input", { type: "text", autocomplete: "off", placeholder: words.answer });
  box.setAttribute("aria-label", item.textContent);
  const said = make("p");
  said.setAttribute("aria-live", "polite");
  const form = make("form", { className: "live" }, box, make("button", {}, words.check), said);
  form.onsubmit = (event) => {
    event.preventDefault();
    say(said, reply(box.value, question));
  };
  box.oninput = () => say(said, "");
  item.append(form);
}

function addSwitch(place, results) {
  const toggle = make("input", { type: "checkbox", autocomplete: "off" });
  toggle.setAttribute("role", "switch");
  toggle.onchange = () => results.forEach((result) => result.classList.toggle("covered", toggle.checked));
  place.prepend(make("label", { className: "live" }, toggle, " " + words.hide));
  for (const result of results) {
    const button = make("button", { className: "live uncover" }, words.show);
    button.onclick = () => {
      result.classList.remove("covered");
      result.tabIndex = -1;
      result.focus({ preventScroll: true });
    };
    result.prepend(button);
  }
}

for (const image of document.querySelectorAll("img[data-slider]")) addSlider(image, sliders[image.dataset.slider]);
document.querySelectorAll(".exercises").forEach((set, n) => {
  set.querySelectorAll("li").forEach((item, m) => addAnswerBox(item, exercises[n][m]));
});
addSwitch(document.querySelector("nav"), document.querySelectorAll(".result"));
