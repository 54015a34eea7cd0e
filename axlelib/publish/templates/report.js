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

// What follows reads an answer as checking/typed_answers.py and checking/sentences.py do.
const squeezed = (unit) => (unit ?? "").replace(/[-\s.·⋅∙•*^()]/g, "");

const respellings = [
  [/\\times/g, "×"],
  [/\\cdot/g, "·"],
  [/\\approx/g, "≈"],
  [/\\[,;: ]|\$/g, " "],
  [/\{,\}/g, ","],
  [/\^ ?\{ ?([-+]?\d+) ?\}/g, "^$1"],
  [/\\(?:text|mathrm) ?\{([^{}]*)\}/g, " $1"],
  [/(^|[^a-z])(?:kilo(?:gram(?:me)?)?s?|kgs)\b/g, "$1kg"],
  [/[(\[]kg[)\]]/g, " kg"],
  [/(n|kgf?)[-\s.·⋅∙•*]*([cm]?m) ?(?:\^|\*\*)?(?:-2|\(-2\))(?![.,]?\d)/g, (_, force, length) => `${force}/${length}2`],
];

function normalised(typed) {
  const text = typed
    .replace(/10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)/g, "10^$1").normalize("NFKC").replace(/[−\u2010-\u2015]/g, "-")
    .replace(/’/g, "'").replace(/\p{Cf}/gu, "").toLowerCase().replace(/\s+/g, " ");
  return respellings.reduce((sofar, pair) => sofar.replace(...pair), text).trim().replace(/\s+/g, " ");
}

// Each number that the digits could mean: 16.059 has two.
function numbersIn(digits, power = 0) {
  const grouped = digits.match(/^([-+]?[1-9]\d{0,2}([.,' ])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/);
  const ways = [digits.replace(",", "."), grouped && `${grouped[1].split(grouped[2]).join("")}.${grouped[3] ?? 0}`];
  return ways.filter(Boolean).map((way) => +`${way}e${power}`).filter(Number.isFinite);
}

function converted(numbers, size) {
  return typeof size === "number" ? numbers.map((number) => +(number * size).toPrecision(12)) : [];
}

// An output that an earlier release saved has only the `pattern` of a plain number.
function plainNumbers(typed, { pattern, patterns, units }) {
  const found = typed.length < 80 && normalised(typed).match(new RegExp(`^(?:${pattern ?? patterns.number})$`));
  if (!found) return [];
  const digits = found[1].replace(/^([-+]) /, "$1").trim();
  return converted(numbersIn(digits, found[2] ?? found[3]), units[squeezed(found[4])]);
}

function assertedNumbers(typed, { patterns, units, longest }) {
  const one = (name) => new RegExp(patterns[name]);
  const all = (name) => new RegExp(patterns[name], "g");
  const text = normalised(typed);
  if (!patterns || typed.length > longest || one("hedge").test(text)) return [];
  const sides = text
    .replace(all("reason"), "").replace(all("aside"), " ").replace(one("up_to_a_comparison"), "$1")
    .split(one("equals")).filter((side) => side.trim());
  const inUnit = (numbers, word) =>
    converted(numbers, Object.hasOwn(units, word) || one("unit").test(word) ? units[word] : 1);
  const stated = sides
    .filter((side) => !one("operator").test(side.replace(all("quantity"), "#")))
    .flatMap((side) => [...side.matchAll(all("quantity"))])
    .map(([, digits, e, power, word]) => inUnit(numbersIn(digits, e ?? power), squeezed(word)));
  const product = !stated.length && sides.at(-1)?.match(one("product"));
  if (product) {
    const working = product[0].trim().slice(0, product[1] ? -product[1].length : undefined);
    const factors = [...working.matchAll(all("factor"))]
      .map(([, operator, digits]) => numbersIn(digits)[0] ** (["/", "÷"].includes(operator) ? -1 : 1));
    return inUnit([factors.reduce((a, b) => a * b)], squeezed(product[1]));
  }
  const isRoundedTo = (number) => (later) => {
    const gap = Math.abs(number - later);
    return gap <= 0.005 * Math.abs(number) || (gap < 1 && Number.isInteger(2 * later));
  };
  const [first = [], ...others] = stated;
  return first.filter((number) => others.every((other) => other.some(isRoundedTo(number))));
}

function reply(typed, question) {
  if (["", "-"].includes(typed.trim())) return question.blank;
  const signed = (numbers) => numbers.map((number) => (question.unsigned ? Math.abs(number) : number));
  const holds = (number) => ([low, high]) => low <= number && number <= high;
  const earns = (number) => question.accepted.some(holds(number));
  const numbers = signed(plainNumbers(typed, question));
  // A force in kg is read only to name its slip, and earns nothing.
  const strict = question.units.kgf ? { ...question, units: { ...question.units, kg: null } } : question;
  if (!numbers.length) return signed(assertedNumbers(typed, strict)).some(earns) ? question.right : question.check;
  if (numbers.some(earns)) return plainNumbers(typed, strict).length ? question.right : question.check;
  for (const number of numbers) {
    const slips = new Set(question.slips.filter(holds(number)).map((slip) => slip[2]));
    if (slips.size === 1) return [...slips][0];
  }
  return /\d \d/.test(typed) ? question.check : question.wrong;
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

// A browser would put the stop after a formula on the next line by itself.
function keepWithItsStop(formula) {
  const next = formula.nextSibling;
  if (next?.nodeType !== Node.TEXT_NODE || !/^[.,:;]/.test(next.data) || formula.textContent.length > 24) return;
  next.splitText(1);
  const pair = make("span", { className: "unbroken" });
  formula.before(pair);
  pair.append(formula, next);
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

// A copy of a formula for a narrow screen, which wraps at its equals signs, and else between terms.
function addWrappingCopy(math) {
  const mathml = (tag, ...children) => {
    const element = document.createElementNS(math.namespaceURI, tag);
    element.append(...children);
    return element;
  };
  const partsOf = (element) => [...element.children].flatMap((child) => {
    const isBracketed = child.firstElementChild?.getAttribute("stretchy") === "true";
    return child.localName === "mrow" && !isBracketed ? partsOf(child) : [child.cloneNode(true)];
  });
  const rows = math.querySelector("mtable")?.children ?? [];
  const equations = [];
  for (const row of rows) {
    const [left, ...right] = row.children;
    if (left.textContent.trim() || !equations.length) equations.push([]);
    equations.at(-1).push(...[left, ...right].flatMap(partsOf).filter((part) => part.localName !== "mspace" || part.getAttribute("width") < "1"));
  }
  if (!math.querySelector("annotation")?.textContent.startsWith("\\begin{aligned}")) return;
  const lines = equations.map((parts) => {
    const sides = [[[]]];
    let depth = 0;
    for (const part of parts) {
      const sign = part.children.length ? "" : part.textContent;
      const term = sides.at(-1).at(-1);
      const isAfterAnOperand = term.length && !["=", "+", "−"].includes(term.at(-1).textContent);
      if (sign === "=" && !depth) sides.push([[mathml("mi")]]);
      else if (["+", "−"].includes(sign) && !depth && isAfterAnOperand) sides.at(-1).push([mathml("mi")]);
      depth += "(⟨".includes(sign || "?") - ")⟩".includes(sign || "?");
      sides.at(-1).at(-1).push(part);
    }
    return make("span", {}, ...sides.map((terms) => make("span", {}, ...terms.map((term) => {
      const piece = mathml("math", mathml("mrow", ...term));
      piece.setAttribute("displaystyle", "true");
      return piece;
    }))));
  });
  math.classList.add("unwrapped");
  math.after(make("span", { className: "wrapped" }, ...lines));
}

function letEnlarge(figure) {
  const image = figure.querySelector("img");
  const frame = make("div", { className: "frame", tabIndex: 0 });
  const picture = image.closest(".chart") ?? image;
  picture.replaceWith(frame);
  frame.append(picture);
  frame.after(make("p", { className: "live note on-a-phone" }, words.enlarge));
  frame.onclick = (event) => {
    const share = (event.clientX - frame.getBoundingClientRect().left) / frame.clientWidth;
    frame.classList.toggle("enlarged");
    frame.scrollLeft = share * frame.scrollWidth - frame.clientWidth / 2;
  };
}

for (const image of document.querySelectorAll("img[data-slider]")) addSlider(image, sliders[image.dataset.slider]);
document.querySelectorAll(".exercises").forEach((set, n) => {
  set.querySelectorAll("li").forEach((item, m) => addAnswerBox(item, exercises[n][m]));
});
document.querySelectorAll('math[display="block"]').forEach(addWrappingCopy);
document.querySelectorAll('p math:not([display="block"])').forEach(keepWithItsStop);
document.querySelectorAll("figure").forEach(letEnlarge);
onbeforeprint = () => document.querySelectorAll("main > details").forEach((answers) => (answers.open = true));
addSwitch(document.querySelector("nav"), document.querySelectorAll(".result, .exercises"));
