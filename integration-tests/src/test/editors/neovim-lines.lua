-- Types the last line of the open file in several ways, and writes what each gave to lines.txt.
local player = dofile(vim.fs.dirname(debug.getinfo(1).source:sub(2)) .. "/player.lua")

local function shows_ghost_text()
  local namespace = vim.api.nvim_create_namespace("nvim.lsp.inline_completion")
  return #vim.api.nvim_buf_get_extmarks(0, namespace, 0, -1, {}) > 0
end

local results = {}

-- It types `first`, waits for the ghost text, and then types each of `later` with a pause after it.
local function try(first, later)
  local last = vim.fn.line("$")
  vim.api.nvim_input("Go" .. first)
  player.wait_for("ghost text", function()
    return vim.fn.line("$") > last and shows_ghost_text()
  end)
  for _, keys in ipairs(later) do
    vim.api.nvim_input(keys)
    player.pause(600)
  end
  table.insert(results, vim.trim(vim.api.nvim_get_current_line()))
  -- The next try takes a new line, since what is dismissed stays away from its own.
  vim.api.nvim_input("<Esc>cc# tried<Esc>")
  player.wait_for("the line to go", function()
    return vim.trim(vim.api.nvim_get_current_line()) == "# tried"
  end)
end

local function play()
  vim.bo.formatoptions = ""
  try('journal.info("handling ', { "<Tab>" })
  try('journal.info("")<Left><Left>handling ', { "the <Tab>" })
  try('journal.info("handling the order", extra=order.d', { "<C-l>" })
  try('journal.info("handling ', { "a <Tab>" })
  try('journal.info("handling ', { "<C-e>", "the ", "<C-l>" })
  vim.fn.writefile(results, "lines.txt")
  vim.cmd("quitall!")
end

player.run(play)
