-- Types keys.txt at the end of the open file, without a look at the menu, once at each pace. Each
-- result goes to typed-PACE.txt, and every first row that did not fit the letters to misfits.txt.
local PACES_MS = { 0, 20, 120 }

local function pause(milliseconds)
  local self = coroutine.running()
  vim.defer_fn(function()
    coroutine.resume(self)
  end, milliseconds)
  coroutine.yield()
end

local function wait_for(what, holds)
  for _ = 1, 6000 do
    pause(20)
    if holds() then
      return
    end
  end
  error("timed out waiting for " .. what)
end

-- An analyzer alone does not know the request.
local function is_ready()
  local client = vim.lsp.get_clients({ name = "dotrank", bufnr = 0 })[1]
  local answer = client and client:request_sync("dotrank/status", vim.empty_dict(), 10000)
  return answer and (answer.err or answer.result.ready)
end

local misfits = {}
local function look_at_menu()
  local first = vim.fn.pumvisible() == 1 and vim.fn.complete_info({ "matches" }).matches[1]
  local typed = vim.api.nvim_get_current_line():match("[%w_]*$")
  if first and not vim.startswith(first.word:lower(), typed:lower()) then
    table.insert(misfits, first.word .. " for " .. typed)
  end
end

local function leave_insert_mode()
  vim.api.nvim_input("<Esc><Cmd>let g:typed = 1<CR>")
  wait_for("the last key", function()
    return vim.g.typed
  end)
  vim.g.typed = nil
end

local function play()
  wait_for("the server", is_ready)
  local start = vim.fn.getline(1, "$")
  local keys = table.concat(vim.fn.readfile("keys.txt"), "\r")
  vim.api.nvim_input("Go''.")
  wait_for("a first menu", function()
    return vim.fn.pumvisible() == 1
  end)
  leave_insert_mode()
  for _, pace in ipairs(PACES_MS) do
    vim.api.nvim_buf_set_lines(0, 0, -1, true, start)
    vim.api.nvim_input("Go")
    for key in keys:gmatch(".") do
      vim.api.nvim_input(key)
      if pace > 0 then
        pause(pace)
        look_at_menu()
      end
    end
    leave_insert_mode()
    vim.fn.writefile(vim.fn.getline(#start + 1, "$"), "typed-" .. pace .. ".txt")
  end
  vim.fn.writefile(misfits, "misfits.txt")
  vim.cmd("quitall!")
end

coroutine.wrap(function()
  local ok, problem = pcall(play)
  if not ok then
    io.stderr:write(problem, "\n")
    vim.cmd.cquit()
  end
end)()
