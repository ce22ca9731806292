-- Types keys.txt at the end of the open file, without a look at the menu, once at each pace. Each
-- result goes to typed-PACE.txt, and every first row that did not fit the letters to misfits.txt.
local player = dofile(vim.fs.dirname(debug.getinfo(1).source:sub(2)) .. "/player.lua")

local PACES_MS = { 0, 20, 120 }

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
  player.wait_for("the last key", function()
    return vim.g.typed
  end)
  vim.g.typed = nil
end

local function play()
  local start = vim.fn.getline(1, "$")
  local keys = table.concat(vim.fn.readfile("keys.txt"), "\r")
  vim.api.nvim_input("Go''.")
  player.wait_for("a first menu", function()
    return vim.fn.pumvisible() == 1
  end)
  leave_insert_mode()
  for _, pace in ipairs(PACES_MS) do
    vim.api.nvim_buf_set_lines(0, 0, -1, true, start)
    vim.api.nvim_input("Go")
    for key in keys:gmatch(".") do
      vim.api.nvim_input(key)
      if pace > 0 then
        player.pause(pace)
        look_at_menu()
      end
    end
    leave_insert_mode()
    vim.fn.writefile(vim.fn.getline(#start + 1, "$"), "typed-" .. pace .. ".txt")
  end
  vim.fn.writefile(misfits, "misfits.txt")
  vim.cmd("quitall!")
end

player.run(play)
