-- What the scripts that type into Neovim share. They run as coroutines, because keys are only read
-- while Neovim is at rest.
local player = {}

function player.pause(milliseconds)
  local self = coroutine.running()
  vim.defer_fn(function()
    coroutine.resume(self)
  end, milliseconds)
  coroutine.yield()
end

function player.holds_within(seconds, holds)
  for _ = 1, seconds * 50 do
    player.pause(20)
    if holds() then
      return true
    end
  end
  return false
end

function player.wait_for(what, holds)
  if not player.holds_within(120, holds) then
    error("timed out waiting for " .. what .. " in " .. vim.api.nvim_get_current_line())
  end
end

function player.client()
  return vim.lsp.get_clients({ name = "dotrank", bufnr = 0 })[1]
end

-- An analyzer alone does not know the request.
local function is_ready()
  local client = player.client()
  local answer = client and client:request_sync("dotrank/status", vim.empty_dict(), 10000)
  return answer and (answer.err or answer.result.ready)
end

-- Runs it once the server is ready, and exits with an error if it fails.
function player.run(play)
  coroutine.wrap(function()
    local ok, problem = pcall(function()
      player.wait_for("the server", is_ready)
      play()
    end)
    if not ok then
      io.stderr:write(problem, "\n")
      vim.cmd.cquit()
    end
  end)()
end

return player
