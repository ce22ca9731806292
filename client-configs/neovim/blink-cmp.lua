-- blink.cmp adds frecency and proximity to its score, and sorts by that first. This puts dotrank's
-- order before it, and leaves other servers' items as they were. Merge it into your options.

-- Only a ranked list has nothing but digits in sortText. Its order holds for the letters that had
-- been typed when it was asked for: after more of them, the score decides until the next list is in.
local function is_ranked(item)
  return item.client_name == "dotrank"
    and item.cursor_column == vim.api.nvim_win_get_cursor(0)[2]
    and (item.sortText or ""):match("^%d+$") ~= nil
end

local function by_dotrank(a, b)
  local a_ranked, b_ranked = is_ranked(a), is_ranked(b)
  if a_ranked ~= b_ranked then
    return a_ranked
  elseif a_ranked and a.sortText ~= b.sortText then
    return a.sortText < b.sortText
  end
end

-- By default the buffer's words show only if no server has an item, so a guess would hide them.
local function hidden_by_servers()
  return #vim.lsp.get_clients({ name = "dotrank", bufnr = 0 }) > 0 and {} or { "buffer" }
end

return {
  sources = { providers = { lsp = { fallbacks = hidden_by_servers } } },
  fuzzy = { sorts = { by_dotrank, "exact", "score", "sort_text" } },
}
