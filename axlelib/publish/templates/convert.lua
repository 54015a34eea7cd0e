-- Reads a document's parts as JSON, and writes its title and its body as Typst and as HTML.
-- Each part is parsed alone, so that a stray mark in one cannot swallow the next.

local request = pandoc.json.decode(io.read("a"), false)

-- Jupyter's Markdown. Nothing here lets text pass through to Typst or HTML unread.
local MARKDOWN = table.concat({
  "markdown_strict", "all_symbols_escapable", "backtick_code_blocks", "intraword_underscores",
  "lists_without_preceding_blankline", "markdown_in_html_blocks", "pipe_tables", "smart",
  "space_in_atx_header", "startnum", "strikeout", "tex_math_dollars",
}, "+")

local safe = {
  RawBlock = function() return {} end,
  RawInline = function(raw) return raw.text:match("^<br") and pandoc.LineBreak() or {} end,
  Image = function(image) return request.images[image.src] and image or image.caption end,
}

local function markdown(text)
  return pandoc.read(text, MARKDOWN).blocks:walk(safe)
end

local counts = {}
local function numbered(kind, caption)
  counts[kind] = (counts[kind] or 0) + 1
  local number = pandoc.Strong(("%s %d."):format(request.words[kind], counts[kind]))
  return { pandoc.Plain(pandoc.Inlines({ number, pandoc.Space() }) .. pandoc.Inlines(caption)) }
end

local function read(part)
  if part.kind == "markdown" then
    return markdown(part.text)
  elseif part.kind == "html" then
    return pandoc.read(part.text, "html").blocks:walk(safe)
  elseif part.kind == "printed" then
    local uncoloured = part.text:gsub("\27%[[%d;]*m", "")
    return { pandoc.CodeBlock((uncoloured:gsub("%s+$", ""))) }
  end
  local image = pandoc.Image(part.alt, part.source)
  if part.caption == "" then
    return { pandoc.Para(image) }
  end
  return { pandoc.Figure(pandoc.Plain(image), numbered("figure", part.caption)) }
end

local function only(block, tag)
  return block and block.t == "Para" and #block.content == 1 and block.content[1].t == tag
end

local function is_equation(block)
  return only(block, "Math") and block.content[1].mathtype == "DisplayMath"
end

local function needs_its_lead(block)
  return is_equation(block) or block and (block.t == "OrderedList" or block.t == "Table")
end

local function row_count(grid)
  return grid.bodies[1] and #grid.bodies[1].body or 0
end

local blocks, title = pandoc.Blocks({}), nil
for _, part in ipairs(request.parts) do
  for _, block in ipairs(read(part)) do
    if block.t == "Table" then
      -- Pandoc would take the columns' widths from the dashes under the header.
      block.colspecs = block.colspecs:map(function(column) return { column[1] } end)
      if only(blocks[#blocks], "Emph") then
        block.caption = numbered("table", blocks:remove().content[1].content)
      end
    end
    blocks:insert(block)
    if not title and block.t == "Header" and block.level == 1 then
      title = pandoc.utils.stringify(block)
      if request.byline ~= "" then
        blocks:insert(pandoc.Div(markdown(request.byline), { class = "byline" }))
      end
    end
  end
end

local function typst_string(text)
  return '"' .. text:gsub('[\\"]', "\\%0") .. '"'
end

local function wrapped(call, content)
  return { pandoc.RawBlock("typst", "#" .. call .. "["), content, pandoc.RawBlock("typst", "]") }
end

local function typst()
  local laid_out = pandoc.Blocks({})
  for i, block in ipairs(blocks) do
    if block.t == "Para" and not is_equation(block) and needs_its_lead(blocks[i + 1]) then
      laid_out:extend(wrapped("block(sticky: true)", block))
    elseif block.t == "OrderedList" and #pandoc.utils.stringify(block) < 700 then
      laid_out:extend(wrapped("block(breakable: false)", block))
    elseif block.t == "Table" then
      laid_out:extend(wrapped("tabled(rows: " .. row_count(block) .. ")", block))
    elseif block.t == "Figure" then
      local image = block.content[1].content[1]
      local alt = typst_string(pandoc.utils.stringify(image))
      local call = ("drawing(%s, alt: %s)"):format(typst_string(image.src), alt)
      laid_out:extend(wrapped(call, block.caption.long[1]))
    elseif block.t == "Div" and block.classes:includes("byline") then
      laid_out:extend(wrapped("byline", pandoc.Div(block.content)))
    else
      laid_out:insert(block)
    end
  end
  laid_out = laid_out:walk({
    -- Pandoc leaves some marks live, such as a leading "=" or "-?". A string is only text.
    Str = function(word)
      if word.text:match("[!-/:-@[-`{-~]") and not word.text:match("^%a+[,.:;]$") then
        return pandoc.RawInline("typst", "#" .. typst_string(word.text) .. ";")
      end
    end,
    -- A link to a neighbouring report means nothing on paper.
    Link = function(link) return link.target:match("^%a+:") and link or link.content end,
  })
  local source = pandoc.write(pandoc.Pandoc(laid_out), "typst", { wrap_text = "none" })
  -- A number with a decimal comma comes as text, which Typst would part from its minus sign.
  local number = 'class("normal", %1 class("normal", \\,) %2)'
  return (source:gsub('upright%("(%d+),(%d+)"%)', number))
end

local function html()
  local laid_out = blocks:walk({
    Table = function(grid) return pandoc.Div(grid, { class = "scrolls", tabindex = "0" }) end,
    Link = function(link)
      link.target = link.target:gsub("^([%w_-]+)%.ipynb$", "%1.html")
      return link
    end,
  })
  local options = { wrap_text = "none", html_math_method = "mathml" }
  return pandoc.write(pandoc.Pandoc(laid_out), "html5", options)
end

local writers = { typst = typst, html = html }
local result = { title = title or "", byline = pandoc.utils.stringify(markdown(request.byline)) }
for _, name in ipairs(request.writers) do
  result[name] = writers[name]()
end
io.write(pandoc.json.encode(result))
