-- A document as the body of report.html.

local writer = { leaves_out = "paper" }

function writer.formula(_, source)
  return pandoc.RawInline("html", source)
end

local filter = {
  Table = function(grid)
    local attr = pandoc.Attr("", { #grid.colspecs > 4 and "wide" or nil })
    grid.attr, grid.colspecs = attr, grid.colspecs:map(function() return { "AlignDefault" } end)
    return pandoc.Div(grid, { class = "scrolls", tabindex = "0" })
  end,
  Image = function(image)
    image.attributes = { width = ("%.0f"):format(image.attributes.wide * 1.5) }
    return image
  end,
  Link = function(link)
    link.target = link.target:gsub("^([%w_-]+)%.ipynb$", "%1.html")
    return link
  end,
  Span = function(span)
    local ink, fill = span.attributes.ink, span.attributes.fill
    span.attributes = { style = ink and "color: #" .. ink or fill and "background: #" .. fill or nil }
    return span
  end,
}

-- Each part that has a role goes in a frame, by which report.js finds it.
function writer.framed(blocks, owners)
  local all, run = pandoc.Blocks({}), pandoc.Blocks({})
  for n, block in ipairs(blocks) do
    run:insert(block)
    if owners[n] ~= owners[n + 1] then
      all:extend(owners[n].role == "" and run or { pandoc.Div(run, { class = owners[n].role }) })
      run = pandoc.Blocks({})
    end
  end
  return all
end

function writer.write(blocks)
  return pandoc.write(pandoc.Pandoc(blocks:walk(filter)), "html5", { wrap_text = "none" })
end

return writer
