-- A document as Typst, in the functions of report.typ. Users' text goes in only as strings.

local writer = { leaves_out = "screen" }

local function quoted(text)
  return '"' .. text:gsub('[\\"]', "\\%0"):gsub("\n", "\\n") .. '"'
end

local function code(source)
  return pandoc.RawInline("typst", source)
end

local function call(name, inlines)
  return pandoc.Inlines(code("#" .. name .. "[")) .. inlines .. pandoc.Inlines(code("];"))
end

local function wrapped(name, content)
  local opening, closing = pandoc.RawBlock("typst", "#" .. name .. "["), pandoc.RawBlock("typst", "]")
  return pandoc.Blocks(opening) .. pandoc.Blocks(content) .. pandoc.Blocks(closing)
end

-- pdf.py turns the MathML into Typst. It stands between two characters that no text may hold.
function writer.formula(formula, mathml, lines, _, number)
  local source = ("\u{fdd0}%s %s %s\u{fdd1}"):format(number, formula.mathtype, mathml)
  if formula.mathtype == "InlineMath" then
    return code(source)
  end
  local breaks = #lines > 12 and "#show math.equation: set block(breakable: true);" or ""
  return pandoc.Span(code("#[" .. breaks .. source .. "];"), { class = "equation" })
end

local function is_equation(block)
  local first = block and block.t == "Para" and #block.content == 1 and block.content[1]
  return first and first.t == "Span" and first.classes:includes("equation")
end

local function needs_its_lead(block)
  return is_equation(block) or block and (block.t:match("List$") or block.t == "Table")
end

local function is_short_prose(block)
  return block.t == "Para" and not is_equation(block) and #pandoc.utils.stringify(block) < 700
end

local function with_breaks_chosen(blocks)
  local laid_out = pandoc.Blocks({})
  for i, block in ipairs(blocks) do
    if needs_its_lead(blocks[i + 1]) and is_short_prose(block) then
      laid_out:extend(wrapped("block(sticky: true)", block))
    elseif block.t == "OrderedList" then
      laid_out:extend(wrapped("whole", block))
    elseif block.t == "Figure" then
      local image = block.content[1].content[1]
      local alt = quoted(pandoc.utils.stringify(image))
      laid_out:extend(wrapped(("drawing(%s, alt: %s)"):format(quoted(image.src), alt), block.caption.long))
    else
      laid_out:insert(block)
    end
  end
  return laid_out
end

local function text(words, source)
  local is_long = words:match(("%S"):rep(31))
  return code(is_long and "#breaking(" .. source .. ");" or "#" .. source .. ";")
end

local filter = {
  -- Pandoc leaves some marks live, such as a leading "=" or "-?". A string is only text.
  Str = function(word)
    local letters = word.text
    if #letters > 30 or letters:match("[!-/:-@[-`{-~]") and not letters:match("^%a+[,.:;]$") then
      return text(letters, quoted(letters))
    end
  end,
  Code = function(span) return text(span.text, "raw(" .. quoted(span.text) .. ")") end,
  CodeBlock = function(block)
    local columns = 0
    for line in block.text:gmatch("[^\n]+") do
      columns = math.max(columns, utf8.len(line))
    end
    return pandoc.RawBlock("typst", ("#printed(%d, %s)"):format(columns, quoted(block.text)))
  end,
  Image = function(image)
    local alt = quoted(image.attributes.alt)
    return code(("#picture(%s, alt: %s, %spt);"):format(quoted(image.src), alt, image.attributes.wide))
  end,
  -- A link to a neighbouring report means nothing on paper.
  Link = function(link)
    return link.target:match("^%a+:.") and call("link(" .. quoted(link.target) .. ")", link.content) or link.content
  end,
  Span = function(span)
    local ink, fill = span.attributes.ink, span.attributes.fill
    return ink and call('text(fill: rgb("' .. ink .. '"))', span.content)
      or fill and call('highlight(extent: 1pt, fill: rgb("' .. fill .. '"))', span.content)
      or span.classes:includes("left-out") and call("left-out", span.content)
      or span.classes:includes("answer-box") and call("answer-box", span.content)
      or span.content
  end,
  Header = function(heading)
    return pandoc.Para(call("heading(level: " .. heading.level .. ")", heading.content))
  end,
  Div = function(div)
    local class = div.classes[1]
    local content = div.content:map(function(b) return b.t == "Plain" and pandoc.Para(b.content) or b end)
    return class and wrapped(class == "byline" and class or "align(" .. class .. ")", content) or content
  end,
  Table = function(grid)
    local about = grid.attributes
    local shares = about.shares:gmatch("%S+")
    grid.colspecs = grid.colspecs:map(function()
      local share = tonumber(shares())
      return { "AlignLeft", about.wraps == "1" and share or nil }
    end)
    local long, tall = tonumber(about.lines) > 14, tonumber(about.tallest) > 20
    local options = ("size: %spt, long: %s, tall-rows: %s"):format(about.points, long, tall)
    options = options .. ", name: " .. quoted(about.called or "") .. ", boxes: " .. tostring(about.boxes == "1")
    options = options .. (", stacks: %s, prose: %s"):format(about.stacks == "1", tonumber(about.tallest) > 2)
    grid.attr = pandoc.Attr()
    return wrapped("tabled(" .. options .. ")", grid)
  end,
}

function writer.write(blocks)
  blocks = with_breaks_chosen(blocks):walk(filter)
  return pandoc.write(pandoc.Pandoc(blocks), "typst", { wrap_text = "none" })
end

return writer
