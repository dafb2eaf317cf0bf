-- What a user does in Neovim. It writes what it saw to seen.json.
local function wait_for(what, condition)
  assert(vim.wait(120000, condition, 50), 'Gave up waiting for ' .. what)
end

local function task_lenses()
  local titles = {}
  for _, lens in ipairs(vim.lsp.codelens.get(vim.api.nvim_get_current_buf())) do
    if lens.range.start.line == 0 then table.insert(titles, lens.command.title) end
  end
  return titles
end

local function session()
  local seen = {}
  vim.cmd('edit plane.dsls')
  wait_for('the lens', function() return #task_lenses() > 0 end)
  seen.before = task_lenses()

  vim.cmd('normal \\l')
  wait_for('the result', function() return vim.tbl_contains(task_lenses(), 'Report') end)
  seen.after = task_lenses()

  vim.cmd('%s/Shape -> left/Shape -> lefty/')
  local errors = function() return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR }) end
  wait_for('the diagnostic', function() return #errors() > 0 end)
  seen.error = { line = errors()[1].lnum + 1, message = errors()[1].message }
  return seen
end

local ok, seen = pcall(session)
vim.fn.writefile({ vim.fn.json_encode(ok and seen or { failure = seen }) }, 'seen.json')
vim.cmd('qall!')
