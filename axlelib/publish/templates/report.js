// What a reader can work with. Every number and sentence comes from the data: none is made here.
"use strict";
document.body.classList.add("ready");
const { storageKey, words, names, freeBodies, sliders, exercises } = JSON.parse(document.getElementById("data").textContent);

// What the reader has done. Where storage is blocked, the tab's history still has it after a reload.
const kept = { ...history.state?.[storageKey], ...stored() };
const unsaved = {};
// Each of these shows a part of `kept` again, after another tab or page has changed it.
const restorers = [];

function stored() {
  try {
    return JSON.parse(localStorage.getItem(storageKey));
  } catch {
    return null;
  }
}

// Only the changes are written, over whatever is stored by now, so that no other tab's work is lost.
function keep(changes = {}) {
  Object.assign(kept, stored(), Object.assign(unsaved, changes));
  try {
    if (Object.keys(unsaved).length) localStorage.setItem(storageKey, JSON.stringify(kept));
    for (const name in unsaved) delete unsaved[name];
  } catch {
    // The page works without it.
  }
  try {
    history.replaceState({ [storageKey]: kept }, "");
  } catch {
    // And without this.
  }
}

function restoring(restore) {
  restorers.push(restore);
  restore();
}

function catchUp() {
  keep();
  restorers.forEach((restore) => restore());
}

function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

function mathml(tag, ...children) {
  const element = document.createElementNS(document.querySelector("math").namespaceURI, tag);
  element.append(...children);
  return element;
}

function say(element, sentence) {
  const pieces = sentence.split("**").map((text, n) => (n % 2 ? make("b", {}, text) : text));
  element.replaceChildren(...pieces);
}

function addSlider(image, slider) {
  const key = `slider ${image.dataset.name}`;
  const { lightest: min, frames } = slider;
  // With autocomplete, Back would move the thumb and leave the numbers behind.
  const control = make("input", { type: "range", autocomplete: "off", min, max: min + frames.length - 1 });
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
    // At the report's own mass the chart has a dot already, and a ring would cover its label.
    const isOwn = cells[0].nextSibling.textContent === frame.cells[0];
    rings.replaceChildren(...(isOwn && frame.marks.length === 1 ? [] : frame.marks).map(([x, y]) => make("span", {
      className: "ring", style: `left: ${(100 * (x - left)) / width}%; top: ${(100 * (-y - top)) / height}%`,
    })));
  };
  control.onchange = () => keep({ [key]: control.value });
  restoring(() => {
    control.value = kept[key] ?? slider.start;
    control.oninput();
  });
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

// A number such as 1.273 is read as the page's language writes it.
function reply(typed, question) {
  const plain = (question.one_reading ?? []).reduce(
    (text, [pattern, form]) => text.replace(new RegExp(pattern, "g"), (_, ...digits) => form.replace(/\{(\d)\}/g, (_, n) => digits[n])),
    typed,
  );
  const said = replyToAnyReading(plain, question);
  const isRightOtherwise = said === question.wrong && replyToAnyReading(typed, question) === question.right;
  return isRightOtherwise ? question.two_readings : said;
}

function replyToAnyReading(typed, question) {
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

function addAnswerBox(item, question, id, number) {
  const asked = make("div", { id }, ...item.childNodes);
  const box = make("input", { type: "text", autocomplete: "off", placeholder: words.answer });
  box.setAttribute("aria-label", `${words.answer} (${number})`);
  box.setAttribute("aria-describedby", id);
  const said = make("p");
  said.setAttribute("aria-live", "polite");
  const form = make("form", { className: "live" }, box, make("button", {}, words.check), said);
  const respond = (isChecked) => say(said, isChecked ? reply(box.value, question) : "");
  form.onsubmit = form.oninput = (event) => {
    event.preventDefault();
    const isChecked = event.type === "submit";
    respond(isChecked);
    keep({ [id]: { typed: box.value, isChecked } });
  };
  restoring(() => {
    const { typed = "", isChecked = false } = kept[id] ?? {};
    if (box.value !== typed) box.value = typed;
    respond(isChecked);
  });
  item.append(asked, form);

  // A question is never hidden, but the results that it quotes are.
  for (const value of question.quoted ?? []) {
    const digits = value.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
    markTelling(asked, new RegExp(`(^|[^\\d.,])(−?${digits})(?![.,]?\\d)`));
  }
  if (asked.querySelector(".telling")) cover(asked, "blanked", words.quoted.replace("{n}", number));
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

// Each thing that the switch hides, in the order in which it was covered.
const covered = [];

// Opening a result moves something else under the finger, which a double tap would then press.
function ignoreASecondTap(first) {
  const scrolled = scrollY;
  const ignore = (second) => {
    const isInPlace = Math.hypot(second.clientX - first.clientX, second.clientY - first.clientY) < 24;
    if (!(first.detail && second.detail && second.isTrusted && isInPlace && scrollY === scrolled)) return;
    second.stopPropagation();
    second.preventDefault();
  };
  addEventListener("click", ignore, { capture: true, signal: AbortSignal.timeout(450) });
}

// `how` is "covered" to hide all of an element, or "blanked" to hide only what is telling in it.
function cover(element, how, name) {
  const button = make("button", { className: "live uncover" }, words.show.split("{name}").join(name));
  const number = covered.length;
  button.onclick = (event) => {
    ignoreASecondTap(event);
    keep({ opened: [...((stored() ?? kept).opened ?? []), number] });
    element.classList.remove(how);
    element.tabIndex = -1;
    element.focus({ preventScroll: true });
  };
  element.append(button);
  covered.push({ element, how, button });
}

// Wrap the words that match a pattern's second group, and return the spans that hold them.
function markTelling(element, pattern) {
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  const spans = [];
  while (walker.nextNode()) {
    const found = walker.currentNode.data.match(pattern);
    if (!found || walker.currentNode.parentElement.closest(".telling")) continue;
    const text = walker.currentNode.splitText(found.index + found[1].length);
    text.splitText(found[2].length);
    spans.push(make("span", { className: "telling" }));
    text.replaceWith(spans.at(-1));
    spans.at(-1).append(make("span", {}, text));
    walker.currentNode = text;
  }
  return spans;
}

// Give a free-body diagram a copy that has symbols only, and say whether the two differ.
function addBlankCopy(image, { telling }) {
  const [start, encoded] = image.src.split(",");
  const svg = atob(encoded);
  const blank = svg.replaceAll('<g id="computed_', '<g display="none" id="computed_');
  if (blank === svg) return false;
  const copy = Object.assign(image.cloneNode(), { className: "blank", src: `${start},${btoa(blank)}` });
  image.classList.add("filled");
  image.after(copy);
  const caption = image.closest("figure")?.querySelector("figcaption")?.lastChild;
  if (telling && caption?.data?.includes(telling)) {
    const sentence = caption.splitText(caption.data.indexOf(telling));
    const rest = sentence.splitText(telling.length);
    rest.before(make("span", { className: "filled" }, sentence));
  }
  return true;
}

// The step has said where each result begins and ends, and what it is called.
function coverResult(result, heading) {
  const section = heading?.textContent.replace(/^[\d.]+\u2002/, "");
  const name = names[result.dataset.part] ?? section ?? words.result;
  const image = result.querySelector("img[data-name]");
  const freeBody = freeBodies[image?.dataset.name];
  if (freeBody && !addBlankCopy(image, freeBody)) return;
  const captions = [...result.querySelectorAll(":is(figcaption, caption) > strong")];
  const label = captions.map((caption) => caption.textContent.replace(/\.$/, "").replace(" ", "\u00a0")).join(", ");
  const isAmbiguous = section && Object.values(names).filter((other) => other === name).length > 1;
  const detail = label || (isAmbiguous && section);
  cover(result, freeBody ? "blanked" : "covered", detail ? `${name} (${detail})` : name);
}

function coverAnswers(answers) {
  markTelling(answers, /(\(\d+\)\u00a0)([^;]+?)(?=;|\.$)/).forEach((value, n) => {
    const answer = make("span");
    value.replaceWith(answer);
    answer.append(value);
    cover(answer, "covered", words.answer_to.replace("{n}", n + 1));
  });
}

function numberButtonsThatReadAlike() {
  const texts = covered.map(({ button }) => button.textContent);
  const count = (text, among) => among.filter((other) => other === text).length;
  texts.forEach((text, n) => {
    if (count(text, texts) > 1) covered[n].button.append(` ${count(text, texts.slice(0, n + 1))}/${count(text, texts)}`);
  });
}

function addSwitch(place) {
  const toggle = make("input", { type: "checkbox", autocomplete: "off" });
  toggle.setAttribute("role", "switch");
  const apply = () => covered.forEach(({ element, how }, n) => {
    element.classList.toggle(how, toggle.checked && !kept.opened?.includes(n));
  });
  toggle.onchange = () => {
    keep({ hides: toggle.checked, opened: [] });
    apply();
  };
  restoring(() => {
    toggle.checked = Boolean(kept.hides);
    apply();
  });
  place.prepend(make("label", { className: "live" }, toggle, " " + words.hide));
}

// A copy of a formula for a narrow screen, which wraps at its equals signs, and else between terms.
function addWrappingCopy(math) {
  const partsOf = (element) => [...element.children].flatMap((child) => {
    const isBracketed = child.firstElementChild?.getAttribute("stretchy") === "true";
    return child.localName === "mrow" && !isBracketed ? partsOf(child) : [child.cloneNode(true)];
  });
  // These are in ems. A \quad only indents a folded line, and a \qquad sets two things apart.
  const spaceOf = (part) => (part?.localName === "mspace" ? parseFloat(part.getAttribute("width")) : 0);
  const equations = [];
  if (math.querySelector("annotation")?.textContent.startsWith("\\begin{aligned}")) {
    for (const row of math.querySelector("mtable").children) {
      if (row.firstElementChild.textContent.trim() || !equations.length) equations.push([]);
      equations.at(-1).push(...[...row.children].flatMap(partsOf).filter((part) => spaceOf(part) !== 1));
    }
  } else if (!math.querySelector("mtable")) {
    const parts = partsOf(math.firstElementChild).filter((part) => part.localName !== "annotation");
    if (parts.some((part) => spaceOf(part) > 1)) equations.push(parts);
  }
  if (!equations.length) {
    // Firefox lets no formula scroll by itself.
    const frame = make("span", { className: "scrolls whole-formula" });
    math.replaceWith(frame);
    frame.append(math);
    return;
  }
  const endsWithANumber = (parts) => spaceOf(parts.at(-2)) > 1 && parts.at(-1).localName === "mtext";
  const oneToALine = (parts) => {
    const gap = parts.slice(0, endsWithANumber(parts) ? -2 : undefined).findIndex((part) => spaceOf(part) > 1);
    return gap < 0 ? [parts] : [parts.slice(0, gap), ...oneToALine(parts.slice(gap + 1))];
  };
  const lines = equations.flatMap(oneToALine).filter((parts) => parts.length).map((parts) => {
    const number = endsWithANumber(parts) ? [make("span", { className: "equation-number" }, mathml("math", parts.splice(-2)[1]))] : [];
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
    }))), ...number);
  });
  math.classList.add("unwrapped");
  math.after(make("span", { className: "wrapped" }, ...lines));
}

function letEnlarge(figure) {
  const frame = make("div", { className: "frame", tabIndex: 0 });
  const pictures = figure.querySelectorAll(figure.querySelector(".chart") ? ".chart" : "img");
  if (!pictures.length) return;
  pictures[0].before(frame);
  frame.append(...pictures);
  frame.setAttribute("role", "button");
  frame.setAttribute("aria-pressed", false);
  const note = make("p", { className: "live note on-a-phone" }, words.enlarge);
  frame.after(note);
  const toggleAt = (share) => {
    const isEnlarged = frame.classList.toggle("enlarged");
    frame.setAttribute("aria-pressed", isEnlarged);
    note.textContent = isEnlarged ? words.shrink : words.enlarge;
    frame.scrollLeft = share * frame.scrollWidth - frame.clientWidth / 2;
  };
  frame.onclick = (event) => toggleAt((event.clientX - frame.getBoundingClientRect().left) / frame.clientWidth);
  frame.onkeydown = (event) => {
    if (!["Enter", " ", frame.matches(".enlarged") && "Escape"].includes(event.key)) return;
    event.preventDefault();
    toggleAt(0.5);
  };
}

// In a table that is stacked, each cell has its column's heading above it.
function addHeadingsToCells(table) {
  const headings = table.tHead.rows[0].cells;
  for (const cell of table.querySelectorAll("td")) {
    const heading = make("span", { className: "heading" }, ...headings[cell.cellIndex].cloneNode(true).childNodes);
    cell.prepend(heading);
  }
}

// A table that is too wide is stacked. Whatever must still scroll can be reached by the keyboard.
function fit(scroller) {
  const overflows = () => scroller.scrollWidth > scroller.clientWidth + 1;
  const table = scroller.querySelector(":scope > table:not(:has([colspan], [rowspan], table))");
  table?.classList.remove("stacked");
  if (table?.tHead && overflows()) {
    if (!table.querySelector(".heading")) addHeadingsToCells(table);
    table.classList.add("stacked");
  }
  if (overflows()) scroller.tabIndex = 0;
  else scroller.removeAttribute("tabindex");
  const hasANote = scroller.nextElementSibling?.matches(".goes-on");
  if (overflows() && !hasANote) scroller.after(make("span", { className: "live note goes-on" }, `${words.scrolls}\u00a0→`));
  if (!overflows() && hasANote) scroller.nextElementSibling.remove();
}

function fitAsWidthsChange(scrollers) {
  const widths = new Map();
  const observer = new ResizeObserver((changes) => {
    for (const { target, contentRect: { width } } of changes) {
      // Fitting changes the height, which an observer may not do while it is being told of one.
      if (width !== widths.get(target)) requestAnimationFrame(() => fit(target));
      widths.set(target, width);
    }
  });
  scrollers.forEach((scroller) => observer.observe(scroller));
}

for (const image of document.querySelectorAll("img[data-name]")) {
  if (sliders[image.dataset.name]) addSlider(image, sliders[image.dataset.name]);
}
document.querySelectorAll(".exercises").forEach((set, n) => {
  set.querySelectorAll("li").forEach((item, m) => addAnswerBox(item, exercises[n][m], `exercise-${n}-${m}`, m + 1));
});
let heading;
for (const block of document.querySelectorAll("main > :is(h2, h3, .result)")) {
  if (block.matches(".result")) coverResult(block, heading);
  else heading = block;
}
const answers = document.querySelectorAll("main > details");
answers.forEach(coverAnswers);
numberButtonsThatReadAlike();
addSwitch(document.querySelector("nav"));
document.querySelectorAll('math[display="block"]').forEach(addWrappingCopy);
document.querySelectorAll('p math:not([display="block"])').forEach(keepWithItsStop);
document.querySelectorAll("figure").forEach(letEnlarge);
fitAsWidthsChange(document.querySelectorAll('.scrolls, .wrapped, pre, math[display="block"]'));
// A link in the contents leads to another entry of the history, and Back may wake a page as it was left.
for (const change of ["hashchange", "pageshow", "storage", "focus"]) addEventListener(change, catchUp);
onbeforeprint = () => {
  const folded = [...answers].filter((one) => !one.open);
  folded.forEach((one) => (one.open = true));
  onafterprint = () => folded.forEach((one) => (one.open = false));
};
