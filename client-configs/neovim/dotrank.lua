-- dotrank with the built-in client and completion of Neovim 0.11 or later. The menu opens as you type.
-- Tab accepts its first item, Ctrl-N and Ctrl-P choose another, and Enter starts a new line.
-- From Neovim 0.12 there is ghost text too. Tab accepts it where no menu is open, Ctrl-L accepts it
-- anywhere, and Ctrl-E dismisses it.

local TAB_WAITS_MS = 5000
local prepared = {}
local asked_at, answered_at
local ghost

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

-- Where the ghost text was suggested, and what the line then is up to its end.
local function ghost_in(result)
  local item = result and result.items[1]
  return item and {
    buffer = vim.fn.bufnr(),
    line = vim.fn.line("."),
    whole = before_cursor() .. item.insertText,
    -- The brackets and quotes after the cursor that it does not close itself.
    kept = vim.fn.col("$") - vim.fn.col(".") - (item.range["end"].character - item.range.start.character),
  }
end

-- What is left of the ghost text, unless something else has been typed since it came.
local function rest_of_ghost()
  local before = before_cursor()
  local here = ghost and ghost.buffer == vim.fn.bufnr() and ghost.line == vim.fn.line(".")
  return here and #before < #ghost.whole and vim.startswith(ghost.whole, before) and ghost.whole:sub(#before + 1)
end

-- Neovim would show an answer as it is, even if more has been typed since it asked.
local function drop_late_answers(client)
  local request = client.request
  function client.request(self, method, params, handler, ...)
    local at = place()
    if method == "textDocument/inlineCompletion" and handler then
      return request(self, method, params, function(failure, result, ...)
        if at == place() then
          ghost = ghost_in(result)
          handler(failure, result, ...)
        end
      end, ...)
    elseif method ~= "textDocument/completion" or not handler then
      return request(self, method, params, handler, ...)
    end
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

-- Neovim would insert it where it came, in front of whatever has been typed along it since.
local function accept_ghost()
  local function insert_rest()
    local rest = rest_of_ghost()
    if rest then
      local row, column = vim.fn.line(".") - 1, vim.fn.col(".") - 1
      vim.api.nvim_buf_set_text(0, row, column, row, math.max(column, vim.fn.col("$") - 1 - ghost.kept), { rest })
      vim.api.nvim_win_set_cursor(0, { row + 1, column + #rest })
    end
  end
  return rest_of_ghost() and vim.lsp.inline_completion.get({ on_accept = insert_rest })
end

local function tab()
  if vim.fn.pumvisible() == 0 and accept_ghost() then
    return
  end
  local item = item_to_accept()
  if item then
    vim.api.nvim_select_popupmenu_item(item, true, true, {})
  elseif vim.snippet.active({ direction = 1 }) then
    vim.snippet.jump(1)
  else
    vim.api.nvim_feedkeys("\t", "in", false)
  end
end

local function enable_ghost_text(client, buffer)
  vim.lsp.inline_completion.enable(true, { bufnr = buffer })
  local function hide(afterwards)
    ghost = nil
    return vim.lsp.inline_completion.get({ on_accept = afterwards })
  end
  vim.keymap.set("i", "<C-l>", function()
    if vim.fn.pumvisible() == 1 and rest_of_ghost() then
      vim.api.nvim_select_popupmenu_item(-1, false, true, {})
    end
    accept_ghost()
  end, { buffer = buffer, desc = "Accept the ghost text" })
  vim.keymap.set("i", "<C-e>", function()
    local dismissed = rest_of_ghost() and hide(function()
      client:notify("dotrank/lineDismissed")
    end)
    return dismissed and vim.fn.pumvisible() == 0 and "" or "<C-e>"
  end, { buffer = buffer, expr = true, desc = "Dismiss the ghost text" })
  -- Neovim would go on showing it after another letter, until the next answer.
  vim.api.nvim_create_autocmd({ "CursorMovedI", "TextChangedP" }, {
    buffer = buffer,
    callback = function()
      if ghost and not rest_of_ghost() then
        hide(function()
          vim.api.nvim_exec_autocmds("CursorMovedI", { buffer = buffer })
        end)
      end
    end,
  })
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
    if vim.lsp.inline_completion and client:supports_method("textDocument/inlineCompletion") then
      enable_ghost_text(client, buffer)
    end
  end,
})
vim.lsp.enable("dotrank")
