// The look of a PDF. The body follows this file, and uses the functions that it defines.

#let accent = rgb("#1d5584")
#let text-width = 450pt  // figures are drawn to this width
#let foot-margin = 64pt
#let largest-gap = 240pt  // a third of the text's height

#set document(title: sys.inputs.title, date: none)
#set text(font: "New Computer Modern", size: 10.5pt, lang: sys.inputs.language)
#set par(justify: true, leading: 0.6em, spacing: 0.95em)
#set page(
  paper: "a4",
  margin: (x: (210mm - text-width) / 2, top: 58pt, bottom: foot-margin),
  footer: context {
    set text(8.5pt, fill: luma(90))
    set par(justify: false)
    grid(columns: (1fr, auto), gutter: 2em, sys.inputs.footer, counter(page).display())
  },
)
#show raw: set text(size: 1.05em)
#show "·": set text(font: "New Computer Modern Math")  // the text font's is wide
#show link: set text(fill: accent)

#set heading(numbering: (_, ..n) => if n.pos().len() > 0 { numbering("1.1", ..n) + h(0.35em) })
#show heading: set text(fill: accent, hyphenate: false)
#show heading: set par(justify: false)
#show heading.where(level: 1): it => block(
  width: 100%, inset: (bottom: 9pt), below: 11pt, stroke: (bottom: 0.8pt + accent),
  text(19pt, it.body),
)
#show heading.where(level: 2): set text(13pt)
#show heading.where(level: 2): set block(above: 1.45em, below: 0.75em)
#show heading.where(level: 3): set text(11pt)
#show heading.where(level: 3): set block(above: 1.3em, below: 0.75em)

#show quote.where(block: true): it => block(
  width: 100%, spacing: 1.2em, inset: (x: 11pt, y: 9pt), breakable: false,
  fill: rgb("#eef3f8"), stroke: (left: 2pt + accent), it.body,
)

// An equation that is too wide would run off the page without a word.
#show math.equation.where(block: true): it => layout(room => {
  let width = measure(it).width
  if width <= room.width { it } else {
    scale(room.width / width * 100%, reflow: true, box(width: width, it))
  }
})
#show math.equation.where(block: true): set par(leading: 0.75em)
#show math.equation.where(block: false): box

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

// A drawing stays where the text has it, unless it would leave a gap at the foot of the page.
#let drawing(source, alt: "", caption) = with-room(label(source), room => {
  let picture = image(source, alt: alt)
  let fits = measure(picture).height + 33pt <= room
  figure(picture, caption: caption, placement: if fits { none } else { auto })
})

// Near the foot of a page, a new section waits for the drawings that floated out of the last one.
#show heading.where(level: 2): it => {
  with-room(<section>, room => if room < largest-gap { place.flush() })
  it
}

#set table(inset: (x: 5pt, y: 3.9pt), stroke: (_, y) => if y == 0 { (top: 0.8pt) })
#set table.hline(stroke: 0.4pt)
#show table: set par(justify: false)
#show table: it => block(stroke: (bottom: 0.8pt), spacing: 0pt, it)
#show table.cell.where(y: 0): strong
#show figure.where(kind: table): set figure.caption(position: top)

#let tabled(rows: 0, body) = {
  let long = rows > 22
  show figure: set block(breakable: long)
  show table: set text(if long { 8.5pt } else { 9.5pt })
  set table(inset: (x: 4pt, y: 2.45pt)) if long
  set table.cell(breakable: false)
  body
}

#let byline(body) = block(below: 11pt, text(12pt, weight: "bold", body))
#let horizontalrule = line(length: 100%, stroke: 0.4pt)
#let divider() = horizontalrule

