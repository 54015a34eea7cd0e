-- Reads a document as JSON, and writes its title and the source of each format that is asked for.
-- The HTML that comes in holds only the tags that reading/tags.py writes.

os.setlocale("C") -- or on Windows, %s would match a byte within a letter
local request = pandoc.json.decode(io.read("a"), false)
local result = { unread = {}, title = "" }

-- A formula in one format. Bad TeX is only a warning to pandoc, which would then print it raw.
local function set(formula, format)
  local source
  local complaints = pandoc.log.silence(function()
    local options = { wrap_text = "none", html_math_method = "mathml" }
    source = pandoc.write(pandoc.Pandoc(pandoc.Plain(formula)), format, options)
  end)
  return source:gsub("\n$", ""), complaints[1] and pandoc.json.encode(complaints[1])
end

-- Each formula as a writer wants it. The writer is also given its lines for Word.
local function with_formulas(blocks, writer)
  local function made(formula, number, lines)
    local source, complaint = set(formula, "html5")
    result.unread[number] = complaint
    return writer.formula(formula, source, lines, set)
  end
  return blocks:walk({
    traverse = "topdown",
    Math = function(formula) return made(formula, "0", { formula.text }), false end,
    Span = function(span)
      local number = span.attributes.formula
      if number then
        local given = request.formulas[tonumber(number)]
        local formula = pandoc.Math(given.display and "DisplayMath" or "InlineMath", given.tex)
        return made(formula, number, given.lines), false
      end
    end,
  })
end

local function caption(writer, counts, kind, text)
  if pandoc.utils.stringify(text):match("^%a+%.?%s*%d") and kind == "table" then
    local word = pandoc.utils.stringify(text):match("^%a+"):lower()
    if word == "table" or word == "tabel" then -- it has a number of its own
      return { pandoc.Plain(text) }
    end
  end
  counts[kind] = (counts[kind] or 0) + 1
  local word = request.words[kind]
  local number = writer.counted and writer.counted(word, counts[kind]) or tostring(counts[kind])
  local label = pandoc.Strong({ word, pandoc.Space(), number, "." })
  return { pandoc.Plain(pandoc.Inlines({ label, pandoc.Space() }) .. text) }
end

local function is_italic_line(block)
  return block and block.t == "Para" and #block.content == 1 and block.content[1].t == "Emph"
end

local function plain(inlines)
  inlines = inlines:walk({
    Span = function(span)
      local given = request.formulas[tonumber(span.attributes.formula or 0)]
      return given and pandoc.Math("InlineMath", given.tex)
    end,
  })
  return (set(inlines, "plain"))
end

-- The parts in one run, with the byline, and with numbers on the sections and captions.
local function assembled(parts, writer)
  local blocks, counts, section, subsection, has_title = pandoc.Blocks({}), {}, 0, 0, false
  local byline = request.byline ~= "" and pandoc.Div(pandoc.Para(request.byline), { class = "byline" })
  parts = parts:walk({
    Table = function(grid) return grid.classes:includes(writer.leaves_out) and {} or grid end,
  }):walk({
    Header = function(heading)
      heading.identifier = plain(heading.content):gsub("%s+", "-") -- as JupyterLab links to it
      if heading.level == 1 and not has_title then
        result.title, has_title = plain(heading.content), true
        return { heading, byline or nil }
      elseif request.numbered and heading.level == 2 and plain(heading.content):match("^%a+") == request.words.appendix then
        section = 0
      elseif request.numbered and heading.level == 2 then
        section, subsection = section + 1, 0
        heading.content:insert(1, pandoc.Str(section .. "\u{2002}"))
      elseif request.numbered and heading.level == 3 and section > 0 then
        subsection = subsection + 1
        heading.content:insert(1, pandoc.Str(section .. "." .. subsection .. "\u{2002}"))
      end
      return heading
    end,
  })
  if byline and not has_title then
    blocks:insert(byline)
  end
  for _, part in ipairs(parts) do
    for _, block in ipairs(part.content) do
      if block.t == "Table" and #block.caption.long == 0 and is_italic_line(blocks[#blocks]) then
        block.caption = caption(writer, counts, "table", blocks:remove().content[1].content)
        block.attributes.called = request.words.table .. " " .. (counts.table or "")
      elseif block.t == "Figure" then
        block.caption = caption(writer, counts, "figure", block.caption.long[1].content)
      end
      block = block:walk({ Link = function(link) -- [the figure below](#next-figure) is "Figure 3"
        local kind = ({ ["#next-figure"] = "figure", ["#next-table"] = "table" })[link.target]
        return kind and pandoc.Str(request.words[kind] .. "\u{a0}" .. (counts[kind] or 0) + 1)
      end })
      blocks:insert(block.t == "Plain" and pandoc.Para(block.content) or block)
    end
  end
  return blocks
end

local parts = pandoc.read(request.html, "html-auto_identifiers").blocks
for _, name in ipairs(request.writers) do
  local writer = dofile(name .. ".lua")
  result[name] = writer.write(with_formulas(assembled(parts, writer), writer), result.title)
end
result.unread = next(result.unread) and result.unread or false
io.write(pandoc.json.encode(result))
