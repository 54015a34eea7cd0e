// The look of a PDF. The body follows this file, and uses the functions that it defines.

#let about = json(bytes(sys.inputs.about))
#let navy = rgb("#1d5584")
#let text-width = 450pt  // figures are drawn to this width
#let foot-margin = 64pt
#let least-scale = 0.75  // of a formula, which makes its letters 8 pt
#let largest-gap = 240pt  // a third of the text's height

#set document(title: about.title, date: none)
#set text(font: "New Computer Modern", size: 10.5pt, lang: about.language)
#set par(justify: true, leading: 0.6em, spacing: 0.95em)
// A letter that no font has would leave a gap, so its number stands in a frame.
#let with-missing-letters(body) = about.missing.fold(body, (body, letter) => {
  let code = "U+" + upper(str(letter.to-unicode(), base: 16))
  show letter: box(stroke: 0.4pt, inset: (x: 1.5pt), outset: (y: 2pt), text(0.7em, code))
  body
})
#set page(
  paper: "a4",
  margin: (x: (210mm - text-width) / 2, top: 58pt, bottom: foot-margin),
  header: context {
    let (start, end) = (<table-start>, <table-end>).map(it => query(selector(it).before(here())))
    if start.len() > end.len() { align(center, text(9pt, emph(start.last().value))) }
  },
  footer: context {
    set text(8.5pt, fill: luma(90))
    set par(justify: false)
    grid(columns: (1fr, auto), gutter: 2em, with-missing-letters(about.footer), counter(page).display())
  },
)
#show: with-missing-letters
#show raw: set text(size: 1.05em)
#show "·": set text(font: "New Computer Modern Math")  // the text font's is wide
#show link: set text(fill: navy)

// What is short stays on one page. What is tall may break, or it would fall off the page.
#let whole(body, ..style) = layout(room => {
  let is-tall = measure(body, width: room.width).height > largest-gap
  block(breakable: is-tall, width: 100%, ..style, body)
})

// What is too wide would run off the page without a word.
#let narrowed(body, room) = {
  let width = measure(body).width
  if width <= room { body } else {
    scale(room / width * 100%, reflow: true, box(width: width, body))
  }
}

// A word or a printed line that is longer than a line may break anywhere.
#let breaking(body) = {
  show regex("\\S{31,}"): word => word.text.clusters().join(box())
  body
}
#let printed(columns, body) = {
  show raw: set text(size: calc.clamp(84 / calc.max(columns, 1), 0.7, 1) * 1em)
  set par(justify: false)
  breaking(raw(body, block: true))
}

#let picture(source, alt: "", width) = box(layout(room => {
  image(source, alt: alt, width: calc.min(width, room.width))
}))
#let answer-box(body) = box(width: 100pt, stroke: 0.5pt, inset: (y: 5pt), align(center, strong(body)))
#let left-out(body) = text(fill: rgb("#a5301f"), body)

#show heading: set text(fill: navy, hyphenate: false)
#show heading: set par(justify: false)
#show heading.where(level: 1): it => block(
  width: 100%, inset: (bottom: 9pt), below: 11pt, stroke: (bottom: 0.8pt + navy),
  text(19pt, it.body),
)
#show heading.where(level: 2): set text(13pt)
#show heading.where(level: 2): set block(above: 1.45em, below: 0.75em)
#show heading.where(level: 3): set text(11pt)
#show heading.where(level: 3): set block(above: 1.3em, below: 0.75em)

#show quote.where(block: true): it => block(spacing: 1.2em, whole(
  it.body, inset: (x: 11pt, y: 9pt), fill: rgb("#eef3f8"), stroke: (left: 2pt + navy),
))

#show math.equation.where(block: true): set par(leading: 0.75em)
#show math.equation.where(block: false): box
#let boxed(body) = box(
  stroke: 0.4pt, inset: (x: 3pt), outset: (y: 3pt), text(top-edge: "bounds", bottom-edge: "bounds", body),
)

// A formula that is too wide is scaled a little, or else broken into lines between its `pieces`.
// If one piece alone is too wide to be legible, pdf.py must know, so that it can warn of it.
#let fitted(number, formula, pieces) = layout(room => {
  if least-scale * measure(formula).width <= room.width { return narrowed(formula, room.width) }
  let line-width = room.width - if formula.block { 2em.to-absolute() } else { 0.5em.to-absolute() }
  let rows = pieces().map(row => row.map(piece => {
    if least-scale * measure(piece).width > line-width {
      assert(about.may_shrink, message: "a formula is too wide")
      [#metadata(number)<shrunk>]
    }
    box(narrowed(piece, line-width))
  }).join(" "))
  // Typst would let a fraction reach into the space between the lines, from above and below at once.
  set text(top-edge: "bounds", bottom-edge: "bounds")
  set par(justify: false, leading: 0.9em, hanging-indent: if formula.block { 2em } else { 0pt })
  let lines = align(left, rows.map(par).join())
  // In a sentence it leaves room for a full stop but not a word, which would stand beside its first line.
  if formula.block { lines } else { block(width: line-width, lines) }
})

// The captions come numbered: a counter would cost another round of layout.
#set place(clearance: 1.9em)
#set figure(gap: 6pt, numbering: none)
#show figure: set block(above: 1.3em, below: 1.3em)
#show figure.caption: it => block(sticky: it.kind == table, spacing: 0pt, {
  set par(justify: false)
  text(9pt, it.body)
})

// Calls `body` with the height that is left on the page at this point of the text.
#let with-room(marker, body) = {
  place[#metadata(none)#marker]
  context {
    let markers = query(selector(marker).before(here()))
    let top = markers.map(it => it.location().position().y).at(-1, default: 0pt)
    body(page.height - foot-margin - top)
  }
}

// A drawing stays where the text has it. Rather than leave a gap at the foot of the page, it
// shrinks a little, or else goes to the next page and lets the text run on.
#let drawing(source, alt: "", caption) = with-room(label(source), room => {
  let height = measure(image(source)).height + 48pt
  let (in-text, afloat) = (source, source + "-afloat").map(it => query(label(it)))
  // Afloat on its own page, it has taken the very room that it lacks.
  let is-in-its-own-way = afloat != () and afloat.first().location().page() == in-text.first().location().page()
  let lack = calc.max(0pt, height - room - if is-in-its-own-way { height } else { 0pt })
  if lack < 0.2 * (height - 48pt) {
    place.flush() // or it could overtake an earlier drawing that is still afloat
    figure(image(source, alt: alt, height: height - 48pt - lack), caption: caption)
  } else {
    let marker = place[#metadata(none)#label(source + "-afloat")]
    figure(marker + image(source, alt: alt), caption: caption, placement: top)
  }
})

// No drawing floats out of its section.
#show heading: it => place.flush() + it

// The first section follows the title, and each other starts a page if that was asked for.
#show heading.where(level: 2): it => if about.page_for_each_section {
  context if query(heading.where(level: 2).before(here())).len() > 1 { pagebreak(weak: true) }
  it
} else { it }

// A line must not break at the stroke of a unit.
#show regex("\\b(kgf|N|m)/(mm|s)²?"): box

#set table(inset: (x: 5pt, y: 3.2pt), stroke: (_, y) => if y == 0 { (top: 0.8pt) })
#set table.hline(stroke: 0.4pt)
#show table: set par(justify: false)
#show table: it => block(stroke: (bottom: 0.8pt), spacing: 0pt, it)
#show table.cell.where(y: 0): strong
#show figure.where(kind: table): set figure.caption(position: top)

// `stacks` are formulas that are taller than a line, and `prose` is cells of several lines.
#let tabled(
  size: 9.5pt, long: false, tall-rows: false, name: "", boxes: false, stacks: false, prose: false, body,
) = {
  show table: set align(horizon) if boxes or stacks
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds") if stacks
  show figure: set block(breakable: long)
  show table: set text(size)
  set table(inset: (x: 4pt, y: 2.45pt)) if size < 9pt
  set table(inset: (x: 5pt, y: 5pt)) if stacks or prose
  set table.cell(breakable: tall-rows)
  // An early `return` here would drop the rules above.
  if not long { body } else {
    show table.cell.where(x: 0, y: 1): it => place[#metadata((name, about.continued).filter(word => word != "").join(", "))<table-start>] + it
    place.flush() // A figure that is still floating would otherwise land inside the table.
    // Ask for the room of a few rows, or the first alone could be left at the foot of a page.
    block(height: 100pt, spacing: 0pt, breakable: false, sticky: true) + v(-100pt)
    body + place[#metadata(none)<table-end>]
  }
}

#let byline(body) = block(below: 11pt, text(12pt, weight: "bold", body))
#let horizontalrule = line(length: 100%, stroke: 0.4pt)
#let divider() = horizontalrule

