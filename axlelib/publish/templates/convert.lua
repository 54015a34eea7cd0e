-- Reads a document from each line of JSON, and answers with a line that holds its title and the source
-- of each format asked for. The HTML that comes in has only the tags that reading/html.py writes.

os.setlocale("C") -- or on Windows, %s would match a byte within a letter
local request, result

-- Most of a report is the same for the next passenger. What two rounds have not used is forgotten.
-- This returns `work` with a memory, and a function that says whether a key is in that memory.
local function remembered(limit, work)
  local new, old, count = {}, {}, 0
  local function knows(key) return new[key] or old[key] end
  return function(key, ...)
    if not new[key] then
      if count == limit then
        new, old, count = {}, new, 0
      end
      new[key], count = old[key] or table.pack(work(key, ...)), count + 1
    end
    return table.unpack(new[key], 1, new[key].n)
  end, knows
end

-- A formula in one format. Bad TeX is only a warning to pandoc, which would then print it raw.
local function set(formula, format)
  local source
  local complaints = pandoc.log.silence(function()
    local options = { wrap_text = "none", html_math_method = "mathml" }
    source = pandoc.write(pandoc.Pandoc(pandoc.Plain(formula)), format, options)
  end)
  return source:gsub("\n$", ""), complaints[1] and pandoc.json.encode(complaints[1])
end

local function math_of(given)
  return pandoc.Math(given.display and "DisplayMath" or "InlineMath", given.tex)
end

local set_together = {}
local mathml, knows_mathml = remembered(1000, function(key, formula)
  if set_together[key] then
    return set_together[key]
  end
  return set(formula, "html5")
end)

-- Starting a writer takes longer than a formula does, so one writer sets all the new formulas. If
-- any is bad, they are left to be set one by one, which finds the formula that is at fault.
local function set_new_formulas()
  local keys, inlines = {}, pandoc.Inlines({})
  for _, given in ipairs(request.formulas) do
    local formula = math_of(given)
    local key = formula.mathtype .. formula.text
    if not knows_mathml(key) then
      keys[#keys + 1] = key
      inlines:extend({ formula, pandoc.RawInline("html", "\0") })
    end
  end
  set_together = {}
  local all, complaint = set(inlines, "html5")
  local sources = {}
  for source in all:gmatch("([^\0]*)\0") do
    sources[#sources + 1] = source
  end
  if not complaint and #sources == #keys then
    for n, key in ipairs(keys) do
      set_together[key] = sources[n]
    end
  end
end

-- A writer rewrites the words in a picture's description before it reaches the picture itself.
local function described(image)
  image.attributes.alt = pandoc.utils.stringify(image)
  return image
end

local read = remembered(300, function(html)
  local blocks = pandoc.read(html, "html-auto_identifiers").blocks
  return html:find("<img", 1, true) and blocks:walk({ Image = described }) or blocks
end)

-- Each formula as a writer wants it. The writer is also given its lines for Word, and its number.
local function with_formulas(blocks, writer)
  local function made(formula, number, lines)
    local source, complaint = mathml(formula.mathtype .. formula.text, formula)
    result.unread[number] = complaint
    return writer.formula(formula, source, lines, set, number)
  end
  return blocks:walk({
    traverse = "topdown",
    Math = function(formula) return made(formula, "0", { formula.text }), false end,
    Span = function(span)
      local number = span.attributes.formula
      if number then
        local given = request.formulas[tonumber(number)]
        return made(math_of(given), number, given.lines), false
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
local function assembled(writer)
  local blocks, owners, counts = pandoc.Blocks({}), {}, {}
  local section, subsection, has_title = 0, nil, false -- no subsection outside a numbered section
  local byline = request.byline ~= "" and pandoc.Div(pandoc.Para(request.byline), { class = "byline" })
  local function numbered(heading)
    local words = plain(heading.content)
    heading.identifier = words:gsub("%s+", "-") -- as JupyterLab links to it
    if heading.level == 1 and not has_title then
      result.title, has_title = words, true
      return { heading, byline or nil }
    elseif request.numbered and heading.level == 2 and words:match("^%a+") == request.words.appendix then
      subsection = nil
    elseif request.numbered and heading.level == 2 then
      section, subsection = section + 1, 0
      heading.content:insert(1, pandoc.Str(section .. "\u{2002}"))
    elseif request.numbered and heading.level == 3 and subsection then
      subsection = subsection + 1
      heading.content:insert(1, pandoc.Str(section .. "." .. subsection .. "\u{2002}"))
    end
    return heading
  end
  local function cited(link) -- [the figure below](#next-figure) is "Figure 3"
    local kind = ({ ["#next-figure"] = "figure", ["#next-table"] = "table" })[link.target]
    return kind and pandoc.Str(request.words[kind] .. "\u{a0}" .. (counts[kind] or 0) + 1)
  end
  local function wanted(grid) return grid.classes:includes(writer.leaves_out) and {} or nil end

  for number, part in ipairs(request.parts) do
    part.number = number
    local content = read(part.html):clone()
    content = part.html:find('<table class="paper', 1, true) and content:walk({ Table = wanted }) or content
    for _, block in ipairs(part.html:find("<h%d") and content:walk({ Header = numbered }) or content) do
      if block.t == "Table" and #block.caption.long == 0 and is_italic_line(blocks[#blocks]) then
        block.caption = caption(writer, counts, "table", blocks:remove().content[1].content)
        block.attributes.called = request.words.table .. " " .. (counts.table or "")
      elseif block.t == "Figure" then
        block.caption = caption(writer, counts, "figure", block.caption.long[1].content)
      end
      block = part.html:find("#next-", 1, true) and block:walk({ Link = cited }) or block
      local last = blocks[#blocks]
      if block.t == "BulletList" and last and last.t == "BulletList" and part ~= owners[#blocks]
        and part.role == "" and owners[#blocks].role == "" then
        last.content:extend(block.content) -- A list whose items have tags lies in several cells.
      else
        blocks:insert(block.t == "Plain" and pandoc.Para(block.content) or block)
        owners[#blocks] = part
      end
    end
  end
  blocks = writer.framed and writer.framed(blocks, owners) or blocks
  if byline and not has_title then
    blocks:insert(1, byline)
  end
  return blocks
end

local writers = remembered(9, function(name) return dofile(name .. ".lua") end)
for line in io.lines() do
  request, result = pandoc.json.decode(line, false), { unread = {}, title = "" }
  pandoc.log.silence(function() -- no one reads standard error while this runs
    set_new_formulas()
    for _, name in ipairs(request.writers) do
      local writer = writers(name)
      result[name] = writer.write(with_formulas(assembled(writer), writer))
    end
  end)
  result.unread = next(result.unread) and result.unread or false
  io.write(pandoc.json.encode(result), "\n"):flush()
  collectgarbage() -- Lua cannot see how much of pandoc's memory it holds
end
