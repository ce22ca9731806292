-- Types each case of guesses.json, and writes the buffer's text, or what was wrong with the menu, to
-- typed.json. It runs as a coroutine, because keys are only read while Neovim is at rest.

-- Longer than Neovim waits before it asks, and than it takes to show an answer.
local SETTLE_MS = 60

local function pause(milliseconds)
  local self = coroutine.running()
  vim.defer_fn(function()
    coroutine.resume(self)
  end, milliseconds)
  coroutine.yield()
end

local function holds_within(seconds, holds)
  for _ = 1, seconds * 50 do
    pause(20)
    if holds() then
      return true
    end
  end
  return false
end

local function client()
  return vim.lsp.get_clients({ name = "dotrank", bufnr = 0 })[1]
end

local function is_ready()
  local answer = client() and client():request_sync("dotrank/status", vim.empty_dict(), 10000)
  return answer and answer.result and answer.result.ready
end

local function is_answered()
  return not vim.iter(vim.tbl_values(client().requests)):any(function(request)
    return request.method == "textDocument/completion" and request.type == "pending"
  end)
end

local function type_keys(keys)
  for key in keys:gmatch(".") do
    vim.api.nvim_input(key == "\n" and "<CR>" or key)
    pause(SETTLE_MS)
    assert(holds_within(120, is_answered), "timed out waiting for a list")
  end
end

local function menu()
  return vim.tbl_map(function(item)
    return item.abbr
  end, vim.fn.pumvisible() == 1 and vim.fn.complete_info({ "matches" }).matches or {})
end

local function start_with(case)
  vim.api.nvim_input("<Esc>")
  holds_within(120, function()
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
  if not holds_within(case.item and 10 or 0.02, is_as_expected) then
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
  holds_within(10, function()
    return text():gsub(" +\n", "\n") == case.after
  end)
  return text()
end

local function play()
  assert(holds_within(120, is_ready), "timed out waiting for dotrank")
  local typed = {}
  local cases = table.concat(vim.fn.readfile("guesses.json"))
  for _, case in ipairs(vim.json.decode(cases, { luanil = { object = true } })) do
    typed[case.name] = play_case(case)
  end
  vim.fn.writefile({ vim.json.encode(typed) }, "typed.json")
  vim.cmd("quitall!")
end

coroutine.wrap(function()
  local ok, problem = pcall(play)
  if not ok then
    io.stderr:write(problem, "\n")
    vim.cmd.cquit()
  end
end)()
