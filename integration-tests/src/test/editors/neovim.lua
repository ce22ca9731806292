-- Types each line of keys.txt at the end of the open file and accepts the first item, then
-- saves. The first menu goes to menu.txt.
local player = dofile(vim.fs.dirname(debug.getinfo(1).source:sub(2)) .. "/player.lua")

local asked_at, answered_at = {}, nil
vim.api.nvim_create_autocmd("LspRequest", {
  callback = function(event)
    local id, request = event.data.request_id, event.data.request
    if request.method == "textDocument/completion" and request.type == "pending" then
      asked_at[id] = vim.api.nvim_get_current_line()
    elseif request.method == "textDocument/completion" and request.type == "complete" then
      answered_at = asked_at[id]
    end
  end,
})

local function menu()
  return vim.tbl_map(function(item)
    return item.word
  end, vim.fn.pumvisible() == 1 and vim.fn.complete_info({ "items" }).items or {})
end

local function type_line(line)
  local dot = line:find(".", 1, true)
  -- Without a dot, only the menu at the last letter is waited for.
  local first = dot or #line
  vim.api.nvim_input("Go" .. line:sub(1, first - 1))
  for column = first, #line do
    vim.api.nvim_input(line:sub(column, column))
    player.wait_for("the menu at " .. line:sub(1, column), function()
      return answered_at == line:sub(1, column) and #menu() > 0
    end)
  end
end

local function play()
  for number, line in ipairs(vim.fn.readfile("keys.txt")) do
    type_line(line)
    if number == 1 then
      vim.fn.writefile(menu(), "menu.txt")
    end
    vim.api.nvim_input("<Tab><Esc>")
    player.wait_for("normal mode", function()
      return vim.fn.mode() == "n"
    end)
  end
  vim.api.nvim_input(":wq<CR>")
end

player.run(play)
