-- nvim-cmp puts recency, locality and kind before the server's order. In Python files, this
-- leaves only the typed letters before it. Run it after your own cmp.setup().
local cmp = require("cmp")
local compare = cmp.config.compare

cmp.setup.filetype("python", {
  sorting = {
    priority_weight = 2,
    comparators = { compare.offset, compare.exact, compare.score, compare.sort_text, compare.order },
  },
})
