-- dotrank with the built-in client and completion of Neovim 0.11. The menu opens as you type.
-- Tab accepts its first item, Ctrl-N and Ctrl-P choose another, and Enter starts a new line.

local TAB_WAITS_MS = 5000
local prepared = {}
local asked_at, answered_at

local function before_cursor()
  return vim.api.nvim_get_current_line():sub(1, vim.fn.col(".") - 1)
end

local function place()
  return ("%d:%d:%s"):format(vim.fn.bufnr(), vim.fn.line("."), before_cursor())
end

local function open_at_letters(client)
  local completion = client.server_capabilities.completionProvider or {}
  local letters = vim.split("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_", "")
  completion.triggerCharacters = vim.list_extend(letters, completion.triggerCharacters or {})
end

-- Neovim would show an answer as it is, even if more has been typed since it asked.
local function drop_late_answers(client)
  local request = client.request
  function client.request(self, method, params, handler, ...)
    if method ~= "textDocument/completion" or not handler then
      return request(self, method, params, handler, ...)
    end
    local at = place()
    asked_at, answered_at = at, nil
    return request(self, method, params, function(...)
      if at == place() then
        answered_at = at
        handler(...)
      end
    end, ...)
  end
end

-- So that Tab inserts the same word however fast it follows the letters.
local function await_menu(last_character)
  if asked_at ~= place() or (answered_at == asked_at and vim.fn.pumvisible() == 0) then
    vim.lsp.completion.get({ ctx = { triggerKind = 2, triggerCharacter = last_character } })
  end
  vim.wait(TAB_WAITS_MS, function()
    return asked_at ~= place() or answered_at == asked_at
  end, 5)
end

local function is_guess(item)
  return vim.tbl_get(item, "data", "dotrank") ~= nil and item.textEdit ~= nil
end

-- Neovim would cut a guess at its first space, and so insert half of a method's signature.
local function with_whole_text(item)
  return is_guess(item) and { word = item.textEdit.newText } or {}
end

local function fits_what_was_typed(match)
  local before = before_cursor():lower()
  local word = vim.fn.matchstr(before, [[\k*$]])
  -- A key in a string may go on after a hyphen or a dot.
  local key = before:match("[\"']([%w_][%w_.\128-\255-]*)$") or word
  local item = vim.tbl_get(match, "user_data", "nvim", "lsp", "completion_item") or {}
  local name = (is_guess(item) and item.label or match.word):lower()
  return vim.startswith(name, word) or vim.startswith(name, key)
end

local function item_to_accept()
  local selected = vim.fn.complete_info({ "selected" }).selected
  if vim.fn.pumvisible() == 1 and selected >= 0 then
    return selected
  end
  local last_character = vim.fn.matchstr(before_cursor(), [[\%(\k\|\.\)$]])
  -- A menu may also be open in a string, just after its quote.
  if last_character == "" and vim.fn.pumvisible() == 1 then
    last_character = before_cursor():match("[\"']$") or ""
  end
  if last_character == "" then
    return nil
  end
  await_menu(last_character)
  local first = vim.fn.pumvisible() == 1 and vim.fn.complete_info({ "matches" }).matches[1]
  return first and fits_what_was_typed(first) and 0 or nil
end

local function tab()
  local item = item_to_accept()
  if item then
    vim.api.nvim_select_popupmenu_item(item, true, true, {})
  elseif vim.snippet.active({ direction = 1 }) then
    vim.snippet.jump(1)
  else
    vim.api.nvim_feedkeys("\t", "in", false)
  end
end

vim.lsp.config("dotrank", {
  cmd = { "dotrank" },
  filetypes = { "python" },
  root_markers = { "pyproject.toml", "setup.py", "setup.cfg", "requirements.txt", ".git" },
  -- With nvim-cmp or blink.cmp, delete on_attach and the functions above: they bring their own menu.
  on_attach = function(client, buffer)
    if not prepared[client.id] then
      prepared[client.id] = true
      open_at_letters(client)
      drop_late_answers(client)
    end
    vim.lsp.completion.enable(true, client.id, buffer, { autotrigger = true, convert = with_whole_text })
    -- If an item were selected, Enter would accept it.
    vim.bo[buffer].completeopt = "menuone,noselect,popup"
    vim.keymap.set("i", "<Tab>", tab, { buffer = buffer, desc = "Accept a completion" })
  end,
})
vim.lsp.enable("dotrank")
