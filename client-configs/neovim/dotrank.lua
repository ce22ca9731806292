-- dotrank with the built-in client and completion of Neovim 0.11.
vim.lsp.config("dotrank", {
  cmd = { "dotrank" },
  filetypes = { "python" },
  root_markers = { "pyproject.toml", "setup.py", "setup.cfg", "requirements.txt", ".git" },
  -- With nvim-cmp or blink.cmp, delete on_attach: they bring their own menu.
  on_attach = function(client, buffer)
    vim.lsp.completion.enable(true, client.id, buffer, { autotrigger = true })
    -- Without "noinsert", typing a dot would put the first member into the code at once.
    vim.bo[buffer].completeopt = "menuone,noinsert,popup"
  end,
})
vim.lsp.enable("dotrank")
