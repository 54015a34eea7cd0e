-- A document as pandoc's JSON, in the styles of word/styles.xml, for pandoc to make a Word file of.

local writer = { leaves_out = "screen" }

-- Word's own counter, so that a list of figures finds the caption.
function writer.counted(word, number)
  local field = '<w:fldSimple w:instr=" SEQ %s \\* ARABIC "><w:r><w:rPr><w:b/></w:rPr><w:t>%d</w:t></w:r></w:fldSimple>'
  return pandoc.RawInline("openxml", field:format(word, number))
end

-- LibreOffice garbles aligned equations, so each line is an equation of its own.
function writer.formula(formula, _, lines, set)
  local kind = formula.mathtype
  local maths = pandoc.Inlines({})
  for n, line in ipairs(lines) do
    maths:extend(n == 1 and {} or { kind == "InlineMath" and pandoc.LineBreak() or pandoc.Space() })
    -- Word would be given the raw TeX of a line that pandoc cannot read.
    if select(2, set(pandoc.Math(kind, line), "html5")) then
      return formula
    end
    maths:insert(pandoc.Math(kind, line))
  end
  return maths
end

local function styled(style, content)
  return pandoc.Div(content, { ["custom-style"] = style })
end

local function as_paragraphs(blocks)
  return blocks:map(function(b) return b.t == "Plain" and pandoc.Para(b.content) or b end)
end

local function coloured(content, ink, fill)
  return pandoc.Span(content, { ["custom-style"] = ("Colour %s %s"):format(ink or "------", fill or "------") })
end

local STYLES = { byline = "Author", center = "Centred", right = "Right", lead = "Lead" }
local filter = {
  Image = function(image)
    image.src = image.src:gsub("%.svg$", "%0.png")
    image.attributes = { width = image.attributes.wide .. "pt", height = image.attributes.tall .. "pt" }
    return image
  end,
  Link = function(link) return link.target:match("^%a+:") and link or link.content end,
  Span = function(span)
    local inner = #span.content == 1 and span.content[1].t == "Span" and span.content[1]
    local ink = inner and (inner.attributes["custom-style"] or ""):match("^Colour (%x+)")
    if span.attributes.fill then -- a run has one style, so it must give both colours
      return coloured(ink and inner.content or span.content, ink, span.attributes.fill)
    end
    if span.classes:includes("answer-box") then
      return coloured(span.content, nil, "dde8f2")
    end
    ink = span.classes:includes("left-out") and "a5301f" or span.attributes.ink
    return ink and coloured(span.content, ink)
  end,
  Header = function(heading)
    heading.identifier = ""
    return heading
  end,
  Div = function(div)
    local content = as_paragraphs(div.content)
    return STYLES[div.classes[1]] and styled(STYLES[div.classes[1]], content) or content
  end,
  Table = function(grid)
    local shares = grid.attributes.shares:gmatch("%S+")
    grid.colspecs = grid.colspecs:map(function() return { "AlignDefault", tonumber(shares()) } end)
    local style = tonumber(grid.attributes.points) < 9 and "Small Table Text" or "Table Text"
    local caption = grid.caption
    grid.caption = {}
    grid = grid:walk({ Plain = function(line) return styled(style, pandoc.Para(line.content)) end })
    grid.caption = caption
    return { grid, pandoc.RawBlock("openxml", '<w:p><w:pPr><w:pStyle w:val="AfterTable"/></w:pPr></w:p>') }
  end,
}

function writer.write(blocks)
  for i, block in ipairs(blocks) do
    local following = blocks[i + 1]
    local first = following and following.t == "Para" and following.content[1]
    local leads = first and first.t == "Math" and first.mathtype == "DisplayMath"
    if block.t == "Para" and block.content[1].t ~= "Math" and leads then
      blocks[i] = pandoc.Div(block, { class = "lead" })
    end
  end
  return pandoc.write(pandoc.Pandoc(blocks:walk(filter)), "json")
end

return writer
