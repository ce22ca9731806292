-- Types each case of guesses.json, and writes the buffer's text, or what was wrong with the menu, to
-- typed.json.
local player = dofile(vim.fs.dirname(debug.getinfo(1).source:sub(2)) .. "/player.lua")

-- Longer than Neovim waits before it asks, and than it takes to show an answer.
local SETTLE_MS = 60

local function is_answered()
  return not vim.iter(vim.tbl_values(player.client().requests)):any(function(request)
    return request.method == "textDocument/completion" and request.type == "pending"
  end)
end

local function type_keys(keys)
  for key in keys:gmatch(".") do
    vim.api.nvim_input(key == "\n" and "<CR>" or key)
    player.pause(SETTLE_MS)
    assert(player.holds_within(120, is_answered), "timed out waiting for a list")
  end
end

local function menu()
  return vim.tbl_map(function(item)
    return item.abbr
  end, vim.fn.pumvisible() == 1 and vim.fn.complete_info({ "matches" }).matches or {})
end

local function start_with(case)
  vim.api.nvim_input("<Esc>")
  player.holds_within(120, function()
    return vim.fn.mode() == "n"
  end)
  local above = vim.split(case.before:match("^(.*)%$0"), "\n")
  vim.api.nvim_buf_set_lines(0, 0, -1, true, vim.split(case.before:gsub("%$0", ""):sub(1, -2), "\n"))
  vim.api.nvim_input(("i<Cmd>call cursor(%d, %d)<CR>"):format(#above, #above[#above] + 1))
  -- As plugins for pairs do it.
  for quote in ([["']]):gmatch(".") do
    vim.keymap.set("i", quote, case.pairs and quote .. quote .. "<C-g>U<Left>" or quote)
  end
end

local function play_case(case)
  start_with(case)
  type_keys(case.keys)
  local function is_as_expected()
    return case.item and vim.list_contains(menu(), case.item) or (not case.item and #menu() == 0)
  end
  if not player.holds_within(case.item and 10 or 0.02, is_as_expected) then
    return "the menu was " .. vim.inspect(vim.list_slice(menu(), 1, 10))
  end
  if case["then"] then
    type_keys(case["then"])
  elseif case.item then
    local row = vim.fn.index(menu(), case.item)
    vim.api.nvim_input(("<C-n>"):rep(row > 0 and row + 1 or 0) .. "<Tab>")
  end
  local function text()
    return table.concat(vim.fn.getline(1, "$"), "\n") .. "\n"
  end
  -- An import may be added a moment after its name.
  player.holds_within(10, function()
    return text():gsub(" +\n", "\n") == case.after
  end)
  return text()
end

local function play()
  local typed = {}
  local cases = table.concat(vim.fn.readfile("guesses.json"))
  for _, case in ipairs(vim.json.decode(cases, { luanil = { object = true } })) do
    typed[case.name] = play_case(case)
  end
  vim.fn.writefile({ vim.json.encode(typed) }, "typed.json")
  vim.cmd("quitall!")
end

player.run(play)
