-- Types a dot at the end of the open file, writes the menu to menu.txt, accepts the first item
-- and saves. It runs as a coroutine, because keys are only read while Neovim is at rest.
local function wait_for(what, holds)
  local self = coroutine.running()
  for _ = 1, 2400 do
    if holds() then
      return
    end
    vim.defer_fn(function()
      coroutine.resume(self)
    end, 50)
    coroutine.yield()
  end
  error("timed out waiting for " .. what)
end

local function is_ready()
  local client = vim.lsp.get_clients({ name = "dotrank", bufnr = 0 })[1]
  local answer = client and client:request_sync("dotrank/status", vim.empty_dict(), 10000)
  return answer and answer.result and answer.result.ready
end

local function play()
  wait_for("dotrank", is_ready)
  vim.api.nvim_input("GA.")
  wait_for("the menu", function()
    return vim.fn.pumvisible() == 1
  end)
  local words = vim.tbl_map(function(item)
    return item.word
  end, vim.fn.complete_info({ "items" }).items)
  vim.fn.writefile(words, "menu.txt")
  vim.api.nvim_input("<C-y><Esc>:wq<CR>")
end

coroutine.wrap(function()
  local ok, problem = pcall(play)
  if not ok then
    io.stderr:write(problem, "\n")
    vim.cmd.cquit()
  end
end)()
