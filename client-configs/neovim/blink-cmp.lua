-- blink.cmp adds frecency and proximity to its score, and sorts by that first. This puts dotrank's
-- order before it, and leaves other servers' items as they were. Merge it into your options.
local function by_dotrank(a, b)
  if a.client_name == "dotrank" and b.client_name == "dotrank" and a.sortText ~= b.sortText then
    -- Only a ranked list has nothing but digits there.
    if (a.sortText or ""):match("^%d+$") and (b.sortText or ""):match("^%d+$") then
      return a.sortText < b.sortText
    end
  end
end

return {
  fuzzy = { sorts = { by_dotrank, "score", "sort_text" } },
}
